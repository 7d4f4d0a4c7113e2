package org.cloister.formats.internal.casacore;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cloister.api.InputException;
import org.cloister.formats.internal.casacore.ColumnDescription.Placement;

/** The file {@code table.dat}: a table's columns, and which storage manager holds each. It is always big-endian. */
final class TableDescription {
    private static final int DIRECT_OPTION = 1;
    private static final int SEPARATE_FILES = 2;

    /**
     * A storage manager.
     *
     * @param type the name of its kind
     * @param number the number in the names of its files
     * @param settings what it keeps in this file
     */
    record Manager(String type, int number, AipsInput settings) {
        String fileName() {
            return "table.f" + number;
        }
    }

    private final StoredFile file;
    private final ByteOrder order;
    private final Keywords privateKeywords;
    private final List<ColumnDescription> columns = new ArrayList<>();
    private final List<Manager> managers = new ArrayList<>();

    TableDescription(StoredFile file) throws IOException {
        this.file = file;
        AipsInput table = AipsInput.at(file, 0, ByteOrder.BIG_ENDIAN, "Table", 3);
        table.whole(table.version() > 2); // A count of rows that is not kept up to date
        int format = table.integer();
        file.require(format == 0 || format == 1, "its byte order is not known");
        order = format == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        requirePlain(table.text());
        AipsInput description = table.object("TableDesc", 2);
        for (int i = 0; i < 3; i++) {
            description.text(); // Its name, version and comment
        }
        description.skipObject(); // The table's keywords, which hold the paths of its subtables
        privateKeywords = Keywords.read(description);
        Set<String> names = new HashSet<>();
        for (int left = description.count(Integer.BYTES); left > 0; left--) {
            ColumnDescription column = column(description);
            file.require(names.add(column.name()), "two columns have one name");
            columns.add(column);
        }
        readStorage(table);
    }

    StoredFile file() {
        return file;
    }

    /** The byte order of the table's other files. */
    ByteOrder order() {
        return order;
    }

    List<ColumnDescription> columns() {
        return columns;
    }

    List<ColumnDescription> columnsOf(Manager manager) {
        return columns.stream()
                .filter(column -> column.manager() == manager.number())
                .toList();
    }

    Manager managerOf(ColumnDescription column) {
        return managers.stream()
                .filter(manager -> manager.number() == column.manager())
                .findFirst()
                .orElseThrow(() -> file.damaged("the column " + column.name() + " has no storage manager"));
    }

    /** The columns whose values share the tiles of a hypercolumn, in order; none if it is not declared. */
    List<String> tiledTogether(String hypercolumn) {
        return privateKeywords.group("Hypercolumn_" + hypercolumn).texts("data");
    }

    private void requirePlain(String kind) {
        if (kind.equals("RefTable")) {
            throw new InputException("it is a reference table, which only points at the rows of another; "
                    + "give that one, or make a copy with split in CASA");
        }
        if (kind.equals("ConcatTable")) {
            throw new InputException("it is a multi-MS, which only points at other sets; "
                    + "give the sets in its folder SUBMSS, or join them with split(keepmms=False) in CASA");
        }
        file.require(kind.equals("PlainTable"), "it is no known kind of table");
    }

    private ColumnDescription column(AipsInput input) {
        input.skip(Integer.BYTES); // A version
        boolean array = input.text().startsWith("Array");
        input.skip(Integer.BYTES); // A version
        String name = input.text();
        file.require(name.matches("[^\\p{Cc}\\ufffd]{1,256}"), "a column's name is not text");
        for (int i = 0; i < 3; i++) {
            input.text(); // A comment, and the storage that was first asked for
        }
        ValueType type = ValueType.of(input.integer(), file);
        boolean direct = (input.integer() & DIRECT_OPTION) != 0;
        input.skip(Integer.BYTES); // The number of axes
        List<Long> shape = array ? shape(input) : List.of();
        int textBytes = input.integer();
        Keywords keywords = Keywords.read(input);
        input.skip(Integer.BYTES); // A version, which is followed by a default value
        if (!array && type == ValueType.TEXT) {
            input.text();
        } else {
            input.skip(array ? 1 : type.bytes());
        }
        Placement placement = !array ? Placement.SCALAR : direct ? Placement.DIRECT : Placement.INDIRECT;
        return new ColumnDescription(name, type, placement, shape, textBytes, keywords, -1);
    }

    private void readStorage(AipsInput input) {
        int version = -input.integer();
        file.require(version == 2 || version == 3, "its list of columns has a version that is not known");
        input.whole(version > 2); // The count of rows again
        if (version > 2) {
            if (input.integer() != SEPARATE_FILES) {
                throw new InputException("its columns are packed in a MultiFile or in HDF5, which cannot be read; "
                        + "make a copy with split in CASA");
            }
            input.skip(Integer.BYTES); // The size of a MultiFile's blocks
        }
        input.skip(Integer.BYTES); // The next free number for a manager
        List<Manager> listed = new ArrayList<>();
        for (int left = input.count(2 * Integer.BYTES); left > 0; left--) {
            listed.add(new Manager(input.text(), input.integer(), input));
        }
        columns.replaceAll(column -> {
            input.skip(Integer.BYTES); // A version
            input.text(); // The name that it had at first
            input.skip(Integer.BYTES); // A version
            int manager = input.integer();
            boolean shaped = column.placement() != Placement.SCALAR && input.flag();
            return column.storedBy(manager, shaped ? shape(input) : column.shape());
        });
        listed.forEach(manager -> managers.add(new Manager(manager.type, manager.number, input.part(input.integer()))));
    }

    private static List<Long> shape(AipsInput input) {
        return Arrays.stream(input.shape()).boxed().toList();
    }
}
