package org.cloister.survey.internal.spark;

import java.net.URL;
import java.net.URLClassLoader;
import org.cloister.api.InputException;
import org.cloister.survey.internal.plan.Plan;
import org.cloister.survey.internal.plan.Program;
import org.cloister.survey.internal.run.Backend;
import org.cloister.survey.internal.run.Store;

/** The way to Spark, for a program that {@code spark-submit} has started. It loads no class of Spark's itself. */
public final class Spark {
    private static final String BRIDGE = Spark.class.getPackageName() + ".bridge.";

    private Spark() {}

    /** Whether this Java was started with Spark. */
    public static boolean isHere() {
        return ClassLoader.getSystemResource("org/apache/spark/SparkContext.class") != null;
    }

    /** A backend on the master that {@code spark-submit} was given. */
    public static Backend backend(Program program, Plan plan, Store store) {
        try {
            return Class.forName(BRIDGE + "SparkBackend", true, new BridgeLoader())
                    .asSubclass(Backend.class)
                    .getConstructor(Program.class, Plan.class, Store.class)
                    .newInstance(program, plan, store);
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new InputException("this Spark cannot be used; Cloister needs Spark 4 (" + e + ")", e);
        }
    }

    /** The jar that holds the bridge. */
    public static URL bridgeJar() {
        return Spark.class.getProtectionDomain().getCodeSource().getLocation();
    }

    /** Defines the bridge's classes, takes the rest of Cloister from its own loader, and all else from Spark's. */
    private static final class BridgeLoader extends URLClassLoader {
        BridgeLoader() {
            super(new URL[] {bridgeJar()}, ClassLoader.getSystemClassLoader());
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            return name.startsWith("org.cloister.") && !name.startsWith(BRIDGE)
                    ? Spark.class.getClassLoader().loadClass(name)
                    : super.loadClass(name, resolve);
        }
    }
}
