package org.cloister.formats.internal.casacore;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.formats.internal.casacore.ColumnDescription.Placement;
import org.cloister.formats.internal.casacore.TableDescription.Manager;

/**
 * A casacore table: a folder of files. Only the storage of the columns that are asked for is opened, so the others may
 * be of any kind.
 */
public final class Table implements Closeable {
    /** The file that every table has. */
    public static final String DESCRIPTION_FILE = "table.dat";

    private static final String STANDARD = "StandardStMan";
    private static final String INCREMENTAL = "IncrementalStMan";

    private final TableFolder folder;
    private final String prefix;
    private final TableDescription description;
    private final Map<Integer, Storage> storages = new HashMap<>();

    private Table(TableFolder folder, String prefix) throws IOException {
        this.folder = folder;
        this.prefix = prefix;
        description = new TableDescription(folder.file(DESCRIPTION_FILE));
    }

    public static Table open(Path folder) throws IOException {
        return open(folder, "");
    }

    private static Table open(Path path, String prefix) throws IOException {
        TableFolder folder = new TableFolder(path, prefix);
        try {
            return new Table(folder, prefix);
        } catch (IOException | RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    public boolean hasSubtable(String name) {
        return Files.isDirectory(folder.path().resolve(name));
    }

    /** Opens the table in the folder of this name, whatever path this table gives for it. */
    public Table subtable(String name) throws IOException {
        return open(folder.path().resolve(name), prefix + name + "/");
    }

    /** The names of the columns whose values are of some types. */
    public List<String> columnNames(Predicate<ValueType> types) {
        return description.columns().stream()
                .filter(column -> types.test(column.type()))
                .map(ColumnDescription::name)
                .toList();
    }

    public boolean has(String column) {
        return described(column).isPresent();
    }

    /**
     * The number of rows, which the storage of the columns gives. The count in the description goes stale as rows are
     * added, and the one in the lock file is out of reach: to close that file would undo this process's locks on it.
     *
     * @throws IllegalStateException if no column was opened yet
     */
    public long rows() {
        return storages.values().stream()
                .findAny()
                .orElseThrow(() -> new IllegalStateException("no column is open"))
                .rows();
    }

    public Column numbers(String name) throws IOException {
        return column(name, ValueType::isReal, "real numbers");
    }

    public Column complexNumbers(String name) throws IOException {
        return column(name, ValueType::isComplex, "complex numbers");
    }

    public Column flags(String name) throws IOException {
        return column(name, ValueType.FLAG::equals, "flags");
    }

    public Column texts(String name) throws IOException {
        return column(name, ValueType.TEXT::equals, "one text in each row");
    }

    /** The first of each row's array of texts. Only the standard storage can give them. */
    public Column firstTexts(String name) throws IOException {
        ColumnDescription column = required(name);
        if (column.type() != ValueType.TEXT
                || !description.managerOf(column).type().equals("StandardStMan")) {
            throw new InputException("its column " + prefix + name + " does not hold texts in the standard storage");
        }
        return open(column);
    }

    private Column column(String name, Predicate<ValueType> types, String expected) throws IOException {
        ColumnDescription column = required(name);
        if (!types.test(column.type()) || (column.type() == ValueType.TEXT && column.placement() != Placement.SCALAR)) {
            throw new InputException("its column " + prefix + name + " does not hold " + expected);
        }
        return open(column);
    }

    private ColumnDescription required(String name) {
        return described(name).orElseThrow(() -> new InputException("it lacks the column " + prefix + name));
    }

    private Column open(ColumnDescription column) throws IOException {
        String name = column.name();
        Manager manager = description.managerOf(column);
        Storage storage = storages.get(manager.number());
        if (storage == null) {
            storage = storageOf(manager, prefix + name);
            requireRows(storage.rows(), prefix + name);
            storages.put(manager.number(), storage);
        }
        return new Column(
                prefix + name,
                column.keywords(),
                storage.rows(),
                storage.cells(description.columnsOf(manager).indexOf(column)));
    }

    private Optional<ColumnDescription> described(String name) {
        return description.columns().stream()
                .filter(column -> column.name().equals(name))
                .findFirst();
    }

    private Storage storageOf(Manager manager, String column) throws IOException {
        if (manager.type().equals(STANDARD)) {
            return new StandardStorage(folder, description, manager);
        }
        if (manager.type().equals(INCREMENTAL)) {
            return new IncrementalStorage(folder, description, manager);
        }
        if (TiledStorage.TYPES.contains(manager.type())) {
            return new TiledStorage(folder, description, manager);
        }
        description.file().require(manager.type().matches("[ -~]{1,80}"), "a storage manager has no name");
        throw new InputException(("its column %s is stored by %s, and only the standard, incremental and tiled "
                        + "storage managers can be read; copy it to one of those with the program that wrote it")
                .formatted(column, manager.type()));
    }

    /** Rows that repeat a value take no room, so a false count of them could keep a reader busy for hours. */
    private void requireRows(long rows, String column) throws IOException {
        if (storages.isEmpty() ? rows < 0 || rows > bytesOfFiles() : rows != rows()) {
            throw new InputException(("it is damaged, or is being written: its column %s has %d rows, "
                            + "which its other files do not bear out")
                    .formatted(column, rows));
        }
    }

    private long bytesOfFiles() throws IOException {
        try (Stream<Path> files = Files.list(folder.path())) {
            return files.mapToLong(file -> file.toFile().length()).sum();
        }
    }

    @Override
    public void close() throws IOException {
        folder.close();
    }
}
