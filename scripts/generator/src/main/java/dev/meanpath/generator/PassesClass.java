package dev.meanpath.generator;

import java.util.List;

/** Writes {@code Passes}, the one public class of the generated package, which has a method for each pass. */
final class PassesClass {
    private static final String CLASS = """
            %s
            package dev.meanpath.internal.passes;

            %s
            /**
             * One thread's passes, on its cells. Those that have both precisions run in the one given here. Each is made at its first
             * use, so that a job loads only those that it runs.
             */
            public final class Passes {
                /** With one kind loaded, C2 takes every pass for that kind, and discards its compiled body when the next loads. */
                static final List<Class<?>> LOADED_FIRST = List.of(UniformsPass.class, AffinePass.class);

                private final Cells cells;
                private final boolean single;
                %s

                public Passes(Cells cells, boolean single) {
                    this.cells = cells;
                    this.single = single;
                }

                /** One of each pass in each of its precisions. */
                public static List<Pass> all(Cells cells) {
                    return List.of(%s);
                }

                %s
            }
            """;

    private static final String METHOD = """
            /** %1$s */
            public void %2$s(%3$sint length) {
                if (%2$sPass == null) {
                    %2$sPass = %4$s;
                }
                %2$sPass.run(%5$slength);
            }
            """;

    private static final String IMPORTS = PassClass.imports("dev.meanpath.internal.kernel", "Cells Pass Table")
            + PassClass.imports("java.util", "List")
            + PassClass.imports("org.jspecify.annotations", "Nullable");

    private PassesClass() {}

    static String write(List<Description> passes) {
        var fields = new StringBuilder();
        var methods = new StringBuilder();
        for (Description pass : passes) {
            String name =
                    Character.toLowerCase(pass.name().charAt(0)) + pass.name().substring(1);
            var code = new Code(false, pass.precisions().get(0));
            pass.body().accept(code);
            fields.append("private @Nullable %sPass %sPass;".formatted(pass.name(), name));
            methods.append(METHOD.formatted(
                    "See {@link " + pass.name() + "Pass}.",
                    name,
                    PassClass.each(code.operands, operand -> operand.type() + " " + operand.name() + ", "),
                    construction(pass, "single"),
                    PassClass.each(code.operands, operand -> operand.name() + ", ")));
        }
        List<String> all = passes.stream()
                .flatMap(pass ->
                        pass.precisions().stream().map(type -> construction(pass, String.valueOf(type == Type.FLOAT))))
                .toList();
        return CLASS.formatted(PassClass.MARK, IMPORTS, fields, String.join(", ", all), methods);
    }

    private static String construction(Description pass, String single) {
        return "new " + pass.name() + "Pass(cells" + (pass.precisions().size() > 1 ? ", " + single : "") + ")";
    }
}
