package dev.meanpath.generator;

/** What a lane holds, with its names in plain Java and in the Vector API. */
public enum Type {
    DOUBLE("double", "Double", "Double.longBitsToDouble"),
    FLOAT("float", "Float", "Float.intBitsToFloat"),
    LONG("long", "Long", "Double.doubleToRawLongBits"),
    INT("int", "Int", "Float.floatToRawIntBits");

    final String primitive;
    final String word;

    /** The scalar method that reads another type's bits as this one. */
    final String reinterpreter;

    Type(String primitive, String word, String reinterpreter) {
        this.primitive = primitive;
        this.word = word;
        this.reinterpreter = reinterpreter;
    }

    /** The other type of the same size: a number's bits, or the number that bits stand for. */
    Type twin() {
        return values()[(ordinal() + 2) % 4];
    }

    String vector() {
        return word + "Vector";
    }

    String species() {
        return name() + "S";
    }
}
