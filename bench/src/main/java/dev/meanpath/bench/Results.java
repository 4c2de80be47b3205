package dev.meanpath.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.meanpath.book.csv.FileException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** A run's figures, from JMH's JSON. */
final class Results {
    /** Where a metric was measured: a JDK and instruction set, and a group or a single workload. */
    record Key(String setup, String group, String metric) {}

    private final Map<Key, Sample> samples = new LinkedHashMap<>();

    Results(Path file) {
        try {
            for (JsonNode run : new ObjectMapper().readTree(Files.readString(file))) {
                JsonNode params = run.path("params");
                String group =
                        params.path(params.has("group") ? "group" : "workload").asText();
                for (Map.Entry<String, JsonNode> metric :
                        run.path("secondaryMetrics").properties()) {
                    List<List<Double>> values = metric.getValue()
                            .path("rawData")
                            .valueStream()
                            .map(fork ->
                                    fork.valueStream().map(JsonNode::asDouble).toList())
                            .toList();
                    samples.put(new Key(params.path("setup").asText(), group, metric.getKey()), new Sample(values));
                }
            }
        } catch (IOException e) {
            throw FileException.unreadable(file.toString(), e);
        }
        if (samples.isEmpty()) {
            throw new FileException(file.toString(), "it has no results; give a jmh.json that scripts/bench wrote");
        }
    }

    Set<Key> keys() {
        return samples.keySet();
    }

    /** The setups in which a group ran. */
    List<String> setups(String group) {
        return keys().stream()
                .filter(key -> key.group.equals(group))
                .map(Key::setup)
                .distinct()
                .toList();
    }

    boolean has(String group, String metric) {
        return keys().stream().anyMatch(key -> key.group.equals(group) && key.metric.equals(metric));
    }

    Sample get(String setup, String group, String metric) {
        return Objects.requireNonNull(samples.get(new Key(setup, group, metric)), metric);
    }

    /** A group's metrics in the first setup that ran it. */
    Function<String, Sample> first(String group) {
        return metric -> get(setups(group).get(0), group, metric);
    }
}
