import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** Copies the API's classes from one jar to another, without their code or their hidden members. */
final class Signatures {
    private static final int VISIBLE = Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED;
    private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2026, 1, 1, 0, 0);

    public static void main(String[] arguments) throws IOException {
        Map<String, ClassNode> classes = read(Path.of(arguments[0]));
        SortedSet<String> kept = new TreeSet<>();
        classes.values().stream().filter(type -> isApi(type, classes)).forEach(type -> keep(type, classes, kept));
        try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(Path.of(arguments[1])))) {
            for (String name : kept) {
                ZipEntry entry = new ZipEntry(name + ".class");
                entry.setTimeLocal(FIXED_TIME);
                jar.putNextEntry(entry);
                jar.write(stripped(classes.get(name)));
            }
        }
    }

    private static Map<String, ClassNode> read(Path file) throws IOException {
        Map<String, ClassNode> classes = new HashMap<>();
        try (ZipFile jar = new ZipFile(file.toFile())) {
            for (ZipEntry entry : jar.stream().filter(each -> each.getName().endsWith(".class")).toList()) {
                try (InputStream bytes = jar.getInputStream(entry)) {
                    ClassNode type = new ClassNode();
                    new ClassReader(bytes).accept(type, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
                    classes.put(type.name, type);
                }
            }
        }
        return classes;
    }

    /** A public class inside a hidden one is hidden too. */
    private static boolean isApi(ClassNode type, Map<String, ClassNode> classes) {
        return (type.access & VISIBLE) != 0
                && !type.name.contains("/internal/")
                && (type.nestHostClass == null
                        || isApi(classes.get(type.name.substring(0, type.name.lastIndexOf('$'))), classes));
    }

    /** Hidden supertypes stay, since the API inherits members from them. */
    private static void keep(ClassNode type, Map<String, ClassNode> classes, SortedSet<String> kept) {
        kept.add(type.name);
        Stream.concat(Stream.of(type.superName), type.interfaces.stream())
                .filter(classes::containsKey)
                .forEach(parent -> keep(classes.get(parent), classes, kept));
    }

    /** Hidden constructors stay, since they tell that outside code cannot extend the class. */
    private static byte[] stripped(ClassNode type) {
        type.fields.removeIf(field -> (field.access & VISIBLE) == 0);
        type.methods.removeIf(method -> (method.access & VISIBLE) == 0 && !method.name.equals("<init>"));
        ClassWriter writer = new ClassWriter(0);
        type.accept(writer);
        return writer.toByteArray();
    }
}
