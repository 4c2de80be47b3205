package dev.meanpath.pricing;

import dev.meanpath.contract.Contract;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Valuation;
import jdk.jfr.Category;
import jdk.jfr.Event;
import jdk.jfr.EventType;
import jdk.jfr.Label;
import jdk.jfr.Name;

/** One pricing, for Flight Recorder. */
@Name("dev.meanpath.Pricing")
@Label("Pricing")
@Category("Meanpath")
final class PricingEvent extends Event {
    static final EventType TYPE = EventType.getEventType(PricingEvent.class);

    @Label("Contract")
    String contract = "";

    @Label("Method")
    String method = "";

    @Label("Kernel")
    String kernel = "";

    @Label("Paths")
    long paths;

    @Label("Standard Error")
    double standardError;

    void finish(Contract priced, Valuation valuation) {
        if (shouldCommit()) {
            contract = priced.getClass().getSimpleName();
            method = valuation.method().toString();
            kernel = valuation.kernel().map(Kernel::name).orElse("NONE");
            paths = valuation.paths();
            standardError = valuation.standardError();
            commit();
        }
    }
}
