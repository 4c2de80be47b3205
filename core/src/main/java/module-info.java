/**
 * Asian option pricing. Start with {@link dev.meanpath.pricing.Pricer}. It reads the clock only for a deadline, to pace its warm-up and to align
 * its arrays. What it shares across a JVM, such as which passes are compiled, changes no result.
 */
@org.jspecify.annotations.NullMarked
module dev.meanpath.core {
    requires static transitive org.jspecify;
    requires static jdk.incubator.vector;
    requires jdk.jfr;
    requires jdk.management;
    requires org.apache.commons.numbers.complex;
    requires org.apache.commons.numbers.gamma;
    requires org.apache.commons.numbers.rootfinder;
    requires org.apache.commons.rng.api;
    requires org.apache.commons.rng.core;

    exports dev.meanpath;
    exports dev.meanpath.contract;
    exports dev.meanpath.market;
    exports dev.meanpath.pricing;
    exports dev.meanpath.result;
}
