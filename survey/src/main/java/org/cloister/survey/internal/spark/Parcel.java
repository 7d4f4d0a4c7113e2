package org.cloister.survey.internal.spark;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.cloister.api.InputException;
import org.cloister.engine.Imager;
import org.cloister.engine.Plugins;
import org.cloister.survey.internal.plan.Plan;
import org.cloister.survey.internal.plan.Program;
import org.cloister.survey.internal.run.Stacking;
import org.cloister.survey.internal.run.Store;
import org.cloister.survey.internal.run.Worker;

/** The archive that travels with a job: the program, its plugins and the plan. */
public final class Parcel {
    /** The folder of the program's jars. */
    public static final String PROGRAM = "program";

    /** The kinds of work that an executor does. */
    public static final String RUN = "run";

    public static final String STACK = "stack";

    private static final String JOB = "job";

    /** What an executor needs besides the jars. The plugins' places are relative to the parcel. */
    private record Job(Plan plan, List<String> folderInputs, List<String> dropIns, String folder, String session)
            implements Serializable {}

    private Parcel() {}

    public static void pack(Program program, Plan plan, Store store, Path archive) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(archive)))) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            for (Path jar : program.classPath()) {
                add(zip, PROGRAM + "/" + jar.getFileName(), jar);
            }
            List<String> dropIns = new ArrayList<>();
            for (Path location : program.dropIns()) {
                String place = "plugins/" + dropIns.size() + "/" + location.getFileName();
                add(zip, place, location);
                dropIns.add(place);
            }
            zip.putNextEntry(new ZipEntry(JOB));
            ObjectOutputStream objects = new ObjectOutputStream(zip);
            List<String> folders = plan.checksums().keySet().stream()
                    .filter(input -> new File(input).isDirectory())
                    .toList();
            objects.writeObject(new Job(
                    plan, folders, dropIns, store.root().toAbsolutePath().toString(), store.session()));
            objects.flush();
        }
    }

    /**
     * Sets up an executor from an unpacked parcel. The bridge calls this by name, across class loaders.
     *
     * @param contents the bytes of an input file, by its checksum
     * @return for each kind of work, what does a piece of it, given its number
     */
    public static Map<String, IntConsumer> open(Path parcel, Function<String, byte[]> contents)
            throws IOException, ClassNotFoundException {
        Job job;
        try (ObjectInputStream objects =
                new ObjectInputStream(new BufferedInputStream(Files.newInputStream(parcel.resolve(JOB))))) {
            job = (Job) objects.readObject();
        }
        Plugins plugins = Plugins.discover()
                .withDropIns(job.dropIns().stream().map(parcel::resolve).toList());
        Path inputs = Files.createTempDirectory(parcel, "inputs");
        Map<String, Path> copies = new ConcurrentHashMap<>();
        Worker worker = new Worker(
                job.plan(),
                Imager.create(plugins),
                file -> copies.computeIfAbsent(
                        file,
                        unused -> copy(
                                file,
                                job.folderInputs().contains(file),
                                contents.apply(job.plan().checksumOf(file)),
                                inputs)));
        Store store = new Store(Path.of(job.folder()), job.session());
        return Map.of(RUN, run -> worker.complete(run, store), STACK, part -> Stacking.complete(part, store));
    }

    /** Readers take files, not bytes. A copy keeps its name, which a reader may use. */
    private static Path copy(String file, boolean isFolder, byte[] content, Path inputs) {
        try {
            Path copy =
                    Files.createTempDirectory(inputs, "").resolve(Path.of(file).getFileName());
            if (isFolder) {
                Cargo.unpackFolder(content, copy);
            } else {
                Files.write(copy, content);
            }
            return copy;
        } catch (IOException e) {
            throw new InputException("an executor has no room for a copy of " + file + " (" + e.getMessage() + ")", e);
        }
    }

    private static void add(ZipOutputStream zip, String place, Path location) throws IOException {
        for (Path file : Program.filesOf(location)) {
            String inside = location.relativize(file).toString().replace(File.separatorChar, '/');
            zip.putNextEntry(new ZipEntry(inside.isEmpty() ? place : place + "/" + inside));
            Files.copy(file, zip);
        }
    }
}
