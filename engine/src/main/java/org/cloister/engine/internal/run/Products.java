package org.cloister.engine.internal.run;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.mode.ResultTable;

/** The maps and tables that modes publish, by name. */
public final class Products {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9-]*");

    /** The results folder has files of its own by these names. */
    private static final Pattern TAKEN =
            Pattern.compile("image|movie|uncertainty|residuals|restored|limits|samples|sample-\\d+");

    private final Map<String, Image> maps = new LinkedHashMap<>();
    private final Map<String, String> mapUnits = new LinkedHashMap<>();
    private final Map<String, ResultTable> tables = new LinkedHashMap<>();

    /** Refuses what would not do as a key in JSON and as the name of a file. */
    public static String plainName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw new InputException("a result's name is lower-case letters, digits and hyphens, not '" + name + "'");
        }
        return name;
    }

    public void addMap(String name, Image map, String unit) {
        maps.put(freeName(name), map);
        mapUnits.put(name, unit);
    }

    public void addTable(String name, ResultTable table) {
        tables.put(freeName(name), table);
    }

    public Map<String, Image> maps() {
        return Collections.unmodifiableMap(maps);
    }

    public Map<String, String> mapUnits() {
        return Collections.unmodifiableMap(mapUnits);
    }

    public Map<String, ResultTable> tables() {
        return Collections.unmodifiableMap(tables);
    }

    private static String freeName(String name) {
        if (TAKEN.matcher(plainName(name)).matches()) {
            throw new InputException("the results have a file of their own that is named '" + name + "'");
        }
        return name;
    }
}
