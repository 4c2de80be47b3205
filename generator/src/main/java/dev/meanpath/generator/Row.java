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

    /** The row {@code index} places on, among rows of {@code stride} cells. */
    public Row plus(int index, String stride) {
        return index == 0 ? this : plus(index == 1 ? stride : index + " * " + stride);
    }

    public Value load() {
        String form = code.vector ? type.vector() + ".fromArray(" + type.species() + ", %s, %s)" : "%s[%s]";
        return code.value(type, code.cells().map(cell -> form.formatted(array(), start + " + " + cell)));
    }

    public void store(Value value) {
        String form = code.vector ? "%1$s.intoArray(%2$s, %3$s);" : "%2$s[%3$s] = %1$s;";
        int copy = 0;
        for (String cell : code.cells().toList()) {
            code.line(form.formatted(
                    code.vector ? value.operand(copy) : value.text(copy), array(), start + " + " + cell));
            copy++;
        }
    }

    /** Its first cell, in every lane. */
    public Value first() {
        return code.broadcast(type, array() + "[" + start + "]");
    }

    private String array() {
        return type.primitive + "s";
    }
}
