// QuantLib on the standard trade, or that under Heston or local vol. Prints price, error, paths and nanoseconds.
#include <chrono>
#include <cstdio>
#include <ql/exercise.hpp>
#include <ql/instruments/asianoption.hpp>
#include <ql/pricingengines/asian/mc_discr_arith_av_price.hpp>
#include <ql/pricingengines/asian/mc_discr_arith_av_price_heston.hpp>
#include <ql/quotes/simplequote.hpp>
#include <ql/termstructures/volatility/equityfx/blackconstantvol.hpp>
#include <ql/termstructures/yield/flatforward.hpp>
#include <ql/time/calendars/nullcalendar.hpp>
#include <ql/time/daycounters/actual360.hpp>

using namespace QuantLib;

// The benchmark's index skew (see Skew.java), whose one year is squeezed into this many.
class Skew : public BlackVarianceTermStructure {
 public:
  Skew(const Date &today, double years)
      : BlackVarianceTermStructure(today, NullCalendar(), Following, Actual360()), years(years) {}
  Date maxDate() const override { return Date::maxDate(); }
  Real minStrike() const override { return 0; }
  Real maxStrike() const override { return QL_MAX_REAL; }

 private:
  Real blackVarianceImpl(Time time, Real strike) const override {
    const double lean = -0.65, atTheMoney = 0.04 * time / years;
    if (time == 0) return 0;
    double x = (std::log(strike / 100) - 0.05 * time / years) / (std::pow(atTheMoney, 0.4) * std::pow(1 + atTheMoney, 0.6));
    return atTheMoney / 2 * (1 + lean * x + std::sqrt((x + lean) * (x + lean) + 1 - lean * lean));
  }
  double years;
};

int main(int count, char **words) {
  // Fixings must fall on days, so the year is squeezed into 252 of them, with the rate and vol scaled to match.
  const int fixings = 252;
  const double years = fixings / 360.0;
  const Date today(1, January, 2025);
  Settings::instance().evaluationDate() = today;
  auto curve = [&](double rate) {
    return Handle<YieldTermStructure>(ext::make_shared<FlatForward>(today, rate, Actual360()));
  };
  auto process = ext::make_shared<BlackScholesMertonProcess>(
      Handle<Quote>(ext::make_shared<SimpleQuote>(100)), curve(0), curve(0.05 / years),
      Handle<BlackVolTermStructure>(
          ext::make_shared<BlackConstantVol>(today, NullCalendar(), 0.3 / std::sqrt(years), Actual360())));
  std::vector<Date> dates;
  for (int day = 1; day <= fixings; day++) dates.push_back(today + day);
  DiscreteAveragingAsianOption option(Average::Arithmetic, 0, 0, dates,
                                      ext::make_shared<PlainVanillaPayoff>(Option::Call, 100),
                                      ext::make_shared<EuropeanExercise>(dates.back()));

  const std::string peer = count > 1 ? words[1] : "quantlib";
  const bool sobol = peer == "quantlib-sobol";
  const Size paths = 4096;
  auto sobolEngine = [&](Size points) {
    return MakeMCDiscreteArithmeticAPEngine<LowDiscrepancy>(process).withSamples(points - 1).withSeed(1)
        .withBrownianBridge().withControlVariate();
  };
  double coarse = 0;
  if (sobol) {
    option.setPricingEngine(sobolEngine(paths / 2));
    coarse = option.NPV();
    option.setPricingEngine(sobolEngine(paths));
  } else if (peer == "quantlib-heston") {
    auto heston = ext::make_shared<HestonProcess>(curve(0.05 / years), curve(0), process->stateVariable(), 0.04 / years,
                                                  2 / years, 0.04 / years, 0.6 / years, -0.7);
    option.setPricingEngine(MakeMCDiscreteArithmeticAPHestonEngine<PseudoRandom>(heston).withSamples(paths / 2)
                                .withSeed(1).withAntitheticVariate().withControlVariate(true));
  } else if (peer == "quantlib-local") {
    auto local = ext::make_shared<BlackScholesMertonProcess>(
        process->stateVariable(), curve(0), curve(0.05 / years),
        Handle<BlackVolTermStructure>(ext::make_shared<Skew>(today, years)));
    option.setPricingEngine(MakeMCDiscreteArithmeticAPEngine<PseudoRandom>(local).withSamples(paths / 2).withSeed(1)
                                .withBrownianBridge(false).withAntitheticVariate());
  } else {
    option.setPricingEngine(MakeMCDiscreteArithmeticAPEngine<PseudoRandom>(process).withSamples(paths / 2).withSeed(1)
                                .withBrownianBridge(false).withAntitheticVariate().withControlVariate());
  }
  auto started = std::chrono::steady_clock::now();
  double price = option.NPV();
  std::chrono::duration<double, std::nano> elapsed = std::chrono::steady_clock::now() - started;
  std::printf("%.10f %.10f %zu %.0f\n", price, sobol ? std::fabs(price - coarse) : option.errorEstimate(), paths,
              elapsed.count());
}
