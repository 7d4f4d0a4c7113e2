package org.cloister.engine.internal.plugins;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.cloister.api.InputException;
import org.cloister.api.plugin.Plugin;
import org.jspecify.annotations.Nullable;

/**
 * Stands between the engine and a drop-in, so that whatever goes wrong in it names the plugin and its jar. A failure in
 * what the engine asks of every plugin, used or not, only takes that plugin out of the running.
 */
final class Guard implements InvocationHandler {
    private final Object target;
    private final String title;
    private final Consumer<String> faults;

    private Guard(Object target, String title, Consumer<String> faults) {
        this.target = target;
        this.title = title;
        this.faults = faults;
    }

    /** A provider that guards itself and whatever it binds. The title reads as "the data term 'x' of x.jar". */
    static Plugin around(Plugin provider, ExtensionPoint kind, String title, Consumer<String> faults) {
        return proxy(kind.type(), new Guard(provider, title, faults));
    }

    /** A provider that has another's name and options, and is unavailable for a reason. */
    static Plugin unavailable(Plugin provider, ExtensionPoint kind, String reason) {
        return proxy(kind.type(), (proxy, method, arguments) -> switch (method.getName()) {
            case "name" -> provider.name();
            case "description" -> provider.description();
            case "options" -> provider.options();
            case "whyUnavailable" -> Optional.of(reason);
            case "equals", "hashCode", "toString" -> byIdentity(proxy, method, arguments, provider.name());
            default -> throw new InputException(reason);
        });
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        if (method.getDeclaringClass() == Object.class) {
            return byIdentity(proxy, method, arguments, title);
        }
        Thread thread = Thread.currentThread();
        ClassLoader hosts = thread.getContextClassLoader();
        // Libraries look for their own resources and services through the thread's loader.
        thread.setContextClassLoader(target.getClass().getClassLoader());
        try {
            Object result = method.invoke(target, arguments);
            if (result == null) {
                return method.getReturnType() == void.class ? null : failed(method, "it returned null", null);
            }
            return method.getName().equals("bind")
                    ? proxy(method.getReturnType(), new Guard(result, title, faults))
                    : result;
        } catch (InvocationTargetException e) {
            Throwable thrown = requireNonNull(e.getCause());
            if (isPartOfContract(thrown, method)) {
                throw thrown;
            }
            return failed(method, Failures.describe(thrown), thrown);
        } finally {
            thread.setContextClassLoader(hosts);
        }
    }

    private static boolean isPartOfContract(Throwable thrown, Method method) {
        boolean isAskedOfAll = Set.of("whyUnavailable", "estimate", "recognizes", "recognizesFolder")
                .contains(method.getName());
        return thrown instanceof OutOfMemoryError
                || thrown instanceof CancellationException
                || (thrown instanceof InputException && !isAskedOfAll)
                || Stream.of(method.getExceptionTypes()).anyMatch(declared -> declared.isInstance(thrown));
    }

    private Object failed(Method method, String what, @Nullable Throwable cause) {
        String message = title + " failed in " + method.getName() + "(): " + what;
        return switch (method.getName()) {
            case "whyUnavailable" -> Optional.of(message);
            case "estimate" -> passedOver(message, Optional.empty());
            case "recognizes", "recognizesFolder" -> passedOver(message, false);
            default -> throw PluginFailure.of(message, cause);
        };
    }

    private Object passedOver(String message, Object answer) {
        faults.accept(message);
        return answer;
    }

    @SuppressWarnings("ReferenceEquality") // A proxy has no value but its identity.
    private static Object byIdentity(Object proxy, Method method, Object[] arguments, String text) {
        return switch (method.getName()) {
            case "equals" -> proxy == arguments[0];
            case "hashCode" -> System.identityHashCode(proxy);
            default -> text;
        };
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
