package dev.meanpath.generator;

/**
 * A row of cells, read and written at the cell that {@link Code#eachCell} has reached.
 *
 * @param code the body that uses it
 * @param type what its cells hold
 * @param start the index of its first cell, as Java
 */
public record Row(Code code, Type type, String start) {
    /** The row that starts this many cells further on. */
    public Row plus(String cells) {
        return cells.equals("0") ? this : new Row(code, type, start + " + " + cells);
    }

    public Row minus(String cells) {
        return new Row(code, type, start + " - " + cells);
    }

    /** The row {@code index} places on, among rows of {@code stride} cells. */
    public Row plus(int index, String stride) {
        return plus(Code.times(index, stride));
    }

    public Value load() {
        String form = "%s[%s]";
        if (type != code.real()) {
            form = code.vector
                    ? "HALF.cast(FloatVector.fromArray(HALVES, %s, %s)).convertShape(F2D, DOUBLES, 0)"
                    : "(double) %s[%s]";
        } else if (code.vector) {
            form = type.vector() + ".fromArray(" + type.species() + ", %s, %s)";
        }
        String chosen = form;
        return code.perCopy(code.real(), copy -> chosen.formatted(array(), index(copy)));
    }

    public void store(Value value) {
        for (int copy = 0; copy < code.copies(); copy++) {
            String text = code.vector || type != code.real() ? value.operand(copy) : value.text(copy);
            if (type != code.real()) {
                text = code.vector ? "HALF.cast(" + text + ".convertShape(D2F, HALVES, 0))" : "(float) " + text;
            }
            String form = code.vector ? "%1$s.intoArray(%2$s, %3$s);" : "%2$s[%3$s] = %1$s;";
            code.line(form.formatted(text, array(), index(copy)));
        }
    }

    /** Its first cell, in every lane. */
    public Value first() {
        return code.broadcast(type, array() + "[" + start + "]");
    }

    private String index(int copy) {
        return plus("i").plus(code.cell(copy)).start;
    }

    private String array() {
        return type.primitive + "s";
    }
}
