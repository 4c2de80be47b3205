package dev.meanpath.book.csv;

import java.io.Serializable;

/**
 * What a file's own form says about how its cells are to be read.
 *
 * @param delimiter between cells, which hints at the decimal mark; 0 for a sheet, whose cells need none
 * @param from1904 whether it is a workbook that counts its days from 1904, as Excel for the Mac once did
 */
public record Dialect(char delimiter, boolean from1904) implements Serializable {
    public static final Dialect COMMAS = new Dialect(',', false);

    public boolean isSheet() {
        return delimiter == 0;
    }
}
