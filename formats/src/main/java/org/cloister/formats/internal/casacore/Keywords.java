package org.cloister.formats.internal.casacore;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The keywords of a table or a column that hold text, whole numbers or more keywords. Others are passed over. */
public final class Keywords {
    /** Real tables nest three or four deep. */
    private static final int MOST_DEPTH = 32;

    private record Field(String name, ValueType type, boolean array, List<Field> members) {}

    private final Map<String, List<String>> values = new HashMap<>();
    private final Map<String, Keywords> groups = new HashMap<>();

    private Keywords() {}

    static Keywords read(AipsInput input) {
        return read(input, 0);
    }

    /** A keyword's values, with numbers written out; none if it is missing. */
    public List<String> texts(String name) {
        return values.getOrDefault(name, List.of());
    }

    /** A keyword's first value, unless it is missing or blank. */
    public Optional<String> text(String name) {
        return texts(name).stream().findFirst().map(String::strip).filter(text -> !text.isEmpty());
    }

    /** The keywords within a keyword; none if it is missing. */
    public Keywords group(String name) {
        return groups.getOrDefault(name, new Keywords());
    }

    private static Keywords read(AipsInput input, int depth) {
        AipsInput record = input.object("TableRecord", 1);
        List<Field> fields = fields(record, depth);
        record.skip(Integer.BYTES); // Whether fields may be added
        return values(record, fields, depth);
    }

    private static List<Field> fields(AipsInput input, int depth) {
        input.file().require(depth < MOST_DEPTH, "its keywords are nested too deeply");
        AipsInput description = input.object("RecordDesc", 2);
        List<Field> fields = new ArrayList<>();
        for (int left = description.count(2 * Integer.BYTES); left > 0; left--) {
            String name = description.text();
            int code = description.integer();
            ValueType type = ValueType.of(code, input.file());
            List<Field> members = type == ValueType.RECORD ? fields(description, depth + 1) : List.of();
            if (ValueType.isArray(code)) {
                description.skipObject(); // Its shape
            } else if (type == ValueType.SUBTABLE) {
                description.text(); // The name of its description
            }
            if (description.version() > 1) {
                description.text(); // A comment
            }
            fields.add(new Field(name, type, ValueType.isArray(code), members));
        }
        return fields;
    }

    private static Keywords values(AipsInput input, List<Field> fields, int depth) {
        Keywords keywords = new Keywords();
        for (Field field : fields) {
            if (field.type() == ValueType.RECORD) {
                // One whose members were not described carries its own description.
                keywords.groups.put(
                        field.name(),
                        field.members().isEmpty() ? read(input, depth + 1) : values(input, field.members(), depth + 1));
            } else {
                keywords.values.put(
                        field.name(), field.array() ? array(input, field.type()) : items(input, field.type(), 1));
            }
        }
        return keywords;
    }

    private static List<String> array(AipsInput input, ValueType type) {
        AipsInput array = input.object("Array", 3);
        int axes = array.axes(false).length;
        array.skip(array.version() < 3 ? (long) axes * Integer.BYTES : 0); // Its origin
        return items(array, type, array.integer());
    }

    private static List<String> items(AipsInput input, ValueType type, int count) {
        boolean text = type == ValueType.TEXT || type == ValueType.SUBTABLE;
        List<String> items = new ArrayList<>();
        if (text || type == ValueType.INTEGER || type == ValueType.UNSIGNED_INTEGER) {
            for (int i = 0; i < count; i++) {
                items.add(text ? input.text().replaceAll("\\p{Cc}", " ") : Integer.toString(input.integer()));
            }
        } else {
            input.skip(type.storedBytes(count));
        }
        return items;
    }
}
