package dev.meanpath.book.csv;

import java.util.List;
import java.util.function.Supplier;

/**
 * From JDK 24 an XML document may hold only 100,000 characters' worth of entities, and a sheet with a long log of "P&amp;L" has
 * more. POI allows no entity to be defined, and {@link WorkbookArchive} limits the size, so those limits guard nothing here. Only
 * system properties reach the library's parsers, and they are put back so that a host's own parsers keep theirs.
 */
final class XmlLimits {
    private static final List<String> PROPERTIES =
            List.of("jdk.xml.maxGeneralEntitySizeLimit", "jdk.xml.totalEntitySizeLimit");

    private XmlLimits() {}

    /** Parsers that the action makes have no such limits, unless the user has set them. */
    static synchronized <T> T lifted(Supplier<T> action) {
        List<String> unset = PROPERTIES.stream()
                .filter(property -> System.getProperty(property) == null)
                .toList();
        unset.forEach(property -> System.setProperty(property, "0"));
        try {
            return action.get();
        } finally {
            unset.forEach(System::clearProperty);
        }
    }
}
