package host;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.KernelInfo;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Method;

/** Prints the kernel, then one trade's price by three methods. */
public final class Host {
    private Host() {}

    public static void main(String[] arguments) {
        Kernel kernel = KernelInfo.detect().kernel();
        System.out.println(kernel);
        AsianOption option = AsianOption.call(100).expiry(1).fixings(Fixings.even(12));
        Market market = Market.blackScholes(100, 0.3).withRate(0.05);
        for (Method method : new Method[] {Method.MC, Method.QMC, Method.EXACT}) {
            System.out.println(Pricer.of(method).kernel(kernel).paths(8192).price(option, market).price());
        }
    }
}
