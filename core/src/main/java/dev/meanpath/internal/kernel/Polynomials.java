package dev.meanpath.internal.kernel;

/**
 * Minimax coefficients, lowest power first. {@code scripts/validate --polynomials} makes them again. They keep
 * exponentials within 1e-12, and Box-Muller normals within 1e-9 of their radius, or in single precision within 4e-6.
 */
public final class Polynomials {
    /** The largest exponent for the short exponential. */
    public static final double SHORT_REACH = 0.19;

    /** The largest exponent for the medium exponential. */
    public static final double MEDIUM_REACH = 0.85;

    /** The largest exponent for the exponential that follows a reduction by powers of two. */
    public static final double LONG_REACH = 0.5;

    // The quantile's variable is SHIFT + SCALE sqrt(PAD - 2 ln(4 u (1 - u))), which stays within [-1, 1].
    public static final double QUANTILE_PAD = 6;
    public static final double QUANTILE_SCALE = 0.376;
    public static final double QUANTILE_SHIFT = -1.92;

    // -2 ln(1 + f / 2) / f for f in [-1, 0], exact at -1; relative error 1.2e-10.
    public static final double LOG_0 = -0.9999999998876021;
    public static final double LOG_1 = 0.2500000307769237;
    public static final double LOG_2 = -0.08333193958600398;
    public static final double LOG_3 = 0.031274658668146244;
    public static final double LOG_4 = -0.01227558264759341;
    public static final double LOG_5 = 0.006405281205446045;
    public static final double LOG_6 = 0.0017739074164277585;
    public static final double LOG_7 = 0.009666899353971513;
    public static final double LOG_8 = 0.011836242731758258;
    public static final double LOG_9 = 0.01116500658050568;
    public static final double LOG_10 = 0.005632787879811355;
    public static final double LOG_11 = 0.001417900441695349;

    // 1 / sqrt y on [3/4, 27/32]; relative error 3.0e-10.
    public static final double ROOT_0 = 3.0352045016257763;
    public static final double ROOT_1 = -6.357890939465977;
    public static final double ROOT_2 = 9.585616048247328;
    public static final double ROOT_3 = -8.599379343109655;
    public static final double ROOT_4 = 4.198723355817387;
    public static final double ROOT_5 = -0.8623257286162416;

    // sqrt 2 sin(pi t) / t in t squared, |t| at most 1/2; error 1.9e-11 after multiplying by t.
    public static final double SIN_0 = 4.4428829376689905;
    public static final double SIN_1 = -7.30824944508377;
    public static final double SIN_2 = 3.606474810553369;
    public static final double SIN_3 = -0.847463807227308;
    public static final double SIN_4 = 0.11600967817948481;
    public static final double SIN_5 = -0.009900202511594184;

    // sqrt 2 cos(pi t) in t squared, |t| at most 1/2; error 3.2e-10.
    public static final double COS_0 = 1.4142135620628897;
    public static final double COS_1 = -6.9788641100961035;
    public static final double COS_2 = 5.739881545941679;
    public static final double COS_3 = -1.8882749991840089;
    public static final double COS_4 = 0.332251882182897;
    public static final double COS_5 = -0.03450216750176358;

    // (cosh x - 1) / x^2 in x squared, within SHORT_REACH; error 3.9e-13 in cosh.
    static final double SHORT_EVEN_0 = 0.5000000002142789;
    static final double SHORT_EVEN_1 = 0.041666630649846416;
    static final double SHORT_EVEN_2 = 0.0013906096799982343;

    // (sinh x - x) / x^3 in x squared, within SHORT_REACH; error 5.2e-15 in sinh.
    static final double SHORT_ODD_0 = 0.1666666666991649;
    static final double SHORT_ODD_1 = 0.008333328638952864;
    static final double SHORT_ODD_2 = 1.986167361066531e-4;

    // The same for cosh within LONG_REACH; error 3.0e-16.
    public static final double EVEN_0 = 0.5000000000000511;
    public static final double EVEN_1 = 0.041666666663782354;
    public static final double EVEN_2 = 0.0013888889418447732;
    public static final double EVEN_3 = 2.480116279363245e-5;
    public static final double EVEN_4 = 2.771178164975668e-7;

    // The same for sinh within LONG_REACH; error 1.8e-17.
    public static final double ODD_0 = 0.1666666666666705;
    public static final double ODD_1 = 0.00833333333311742;
    public static final double ODD_2 = 1.9841270239710025e-4;
    public static final double ODD_3 = 2.7556997531407222e-6;
    public static final double ODD_4 = 2.5170042363488218e-8;

    // (cosh x - 1) / x^2 in x squared, within MEDIUM_REACH; error 1.6e-13 in cosh.
    public static final double MEDIUM_EVEN_0 = 0.5000000000102732;
    public static final double MEDIUM_EVEN_1 = 0.041666666465272936;
    public static final double MEDIUM_EVEN_2 = 0.001388890170749625;
    public static final double MEDIUM_EVEN_3 = 2.479802825427829e-5;
    public static final double MEDIUM_EVEN_4 = 2.800533784370135e-7;

    // The same for sinh; error 6.3e-15.
    public static final double MEDIUM_ODD_0 = 0.1666666666680322;
    public static final double MEDIUM_ODD_1 = 0.008333333311412673;
    public static final double MEDIUM_ODD_2 = 1.9841282085136523e-4;
    public static final double MEDIUM_ODD_3 = 2.755422133714357e-6;
    public static final double MEDIUM_ODD_4 = 2.5415827443642114e-8;

    // (exp x - 1) / x within half of ln 2; relative error 8.1e-13 in exp.
    public static final double EXP_0 = 0.9999999999830728;
    public static final double EXP_1 = 0.5000000000458015;
    public static final double EXP_2 = 0.16666666873211347;
    public static final double EXP_3 = 0.0416666645373885;
    public static final double EXP_4 = 0.008333268780513185;
    public static final double EXP_5 = 0.0013889154947150696;
    public static final double EXP_6 = 1.991466609370833e-4;
    public static final double EXP_7 = 2.4732986632341053e-5;

    // For floats: the same; relative error 2.0e-9.
    public static final double SINGLE_EXP_0 = 1.00000003216503;
    public static final double SINGLE_EXP_1 = 0.4999999420905293;
    public static final double SINGLE_EXP_2 = 0.16666431262704448;
    public static final double SINGLE_EXP_3 = 0.04166800203469375;
    public static final double SINGLE_EXP_4 = 0.008374155305628017;
    public static final double SINGLE_EXP_5 = 0.0013843653545591724;

    // For floats: -log2(1 + f / 2) / f for f in [-1, 0], exact at -1; relative error 6.5e-7.
    public static final double SINGLE_LOG_0 = -0.7213484571997312;
    public static final double SINGLE_LOG_1 = 0.18025290592077797;
    public static final double SINGLE_LOG_2 = -0.06133648613543244;
    public static final double SINGLE_LOG_3 = 0.01593688761438813;
    public static final double SINGLE_LOG_4 = -0.025521573103597876;
    public static final double SINGLE_LOG_5 = -0.01618573129211579;
    public static final double SINGLE_LOG_6 = -0.011789421318188201;

    // For floats: SIN times the fourth root of 2 ln 2, which makes up for that logarithm; error 9.0e-7.
    public static final double SINGLE_SIN_0 = 4.820890475850968;
    public static final double SINGLE_SIN_1 = -7.929199148337391;
    public static final double SINGLE_SIN_2 = 3.9006515593341393;
    public static final double SINGLE_SIN_3 = -0.8511127015475617;

    // For floats: COS times the same; error 7.1e-8.
    public static final double SINGLE_COS_0 = 1.534542220297542;
    public static final double SINGLE_COS_1 = -7.572648342440816;
    public static final double SINGLE_COS_2 = 6.22780471945594;
    public static final double SINGLE_COS_3 = -2.0438264349768125;
    public static final double SINGLE_COS_4 = 0.3371340289392535;

    /** -1, times the square of that same factor. */
    public static final double SINGLE_MINUS_ONE = -1.1774100225154747;

    private Polynomials() {}

    /** The normal quantile of u over {@code 2 u - 1}; error 1.6e-10. */
    public static double[] quantile() {
        return new double[] {
            4.2450541615956805,
            3.044102906544864,
            -0.19534507479798474,
            0.08850370077549347,
            0.0032268794811161246,
            -0.10057972332297753,
            0.1823839362379047,
            -0.19843556102355767,
            0.1139600458155467,
            0.04382000425506643,
            -0.1778249817604673,
            0.1760455790859795,
            -0.05375511928205498,
            -0.015717337499796383,
            0.04376507920157071,
            -0.2410878552672156,
            0.29441251086214093,
            0.2133439330846898,
            -0.523019740451061,
            -0.01941080009314863,
            0.4218798475272173,
            -0.0703937521620386,
            -0.19158092195855003,
            0.04252894057427799,
            0.04766805726917263,
            -0.008132113166089435,
            -0.005075693252325559
        };
    }
}
