package dev.meanpath.cli;

import dev.meanpath.book.csv.LocalStorage;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.command.Terminal;
import java.io.File;
import java.util.Locale;

/** The file that {@code --out} names. It is checked before the work, so that a mistake costs no time and spoils no data. */
final class PageFile {
    private final String name;
    private final File file;

    /** An existing file is replaced only if its name ends in .html or, where {@code takesSvg}, in .svg. */
    PageFile(String name, boolean takesSvg) {
        this.name = name;
        file = new File(name).getAbsoluteFile();
        if (file.isDirectory() || !file.getParentFile().isDirectory()) {
            throw Numbers.invalid("out", name, "give a file name in a folder that exists");
        }
        if (file.length() > 0 && !name.toLowerCase(Locale.ROOT).matches(".*\\.html?") && !(takesSvg && isSvg())) {
            throw Numbers.invalid("out", name, "that file exists and is no page; give a name that ends in .html");
        }
    }

    boolean isSvg() {
        return name.toLowerCase(Locale.ROOT).endsWith(".svg");
    }

    void write(String text, Terminal terminal) {
        LocalStorage.FILES.write(name, text);
        terminal.notice("wrote " + name);
    }
}
