package dev.meanpath;

/** An input that cannot be priced. The message names the field, its value and the remedy. */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** The name of the trade column at fault. */
    private final String field;

    private InvalidInputException(String field, String message) {
        super(message);
        this.field = field;
    }

    /** Returns an exception with the message "{@code field} is {@code value}: {@code remedy}". */
    public static InvalidInputException of(String field, Object value, String remedy) {
        String shown = value.toString();
        if (value instanceof Double && shown.endsWith(".0")) {
            shown = shown.substring(0, shown.length() - 2);
        }
        return new InvalidInputException(field, field + " is " + shown + ": " + remedy);
    }

    /** Returns the field at fault, spelt as its trade column is, such as {@code past_average}. */
    public String field() {
        return field;
    }
}
