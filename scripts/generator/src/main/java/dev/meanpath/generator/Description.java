package dev.meanpath.generator;

import java.util.List;
import java.util.function.Consumer;

/**
 * One pass.
 *
 * @param name its class's name, less {@code Pass}
 * @param summary what it computes, for that class's Javadoc
 * @param precisions the types for which bodies are written
 * @param body declares the operands and says what happens to a cell
 */
public record Description(String name, String summary, List<Type> precisions, Consumer<Code> body) {
    public static Description in(Type precision, String name, String summary, Consumer<Code> body) {
        return new Description(name, summary, List.of(precision), body);
    }

    public static Description inBoth(String name, String summary, Consumer<Code> body) {
        return new Description(name, summary, List.of(Type.DOUBLE, Type.FLOAT), body);
    }
}
