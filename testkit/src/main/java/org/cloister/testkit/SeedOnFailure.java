package org.cloister.testkit;

import org.cloister.testkit.internal.Draws;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/** Adds to a failure of a contract's own check what was drawn, and how to draw it again. */
final class SeedOnFailure implements TestExecutionExceptionHandler {
    @Override
    public void handleTestExecutionException(ExtensionContext context, Throwable thrown) throws Throwable {
        boolean isOwnCheck = context.getRequiredTestMethod()
                .getDeclaringClass()
                .getPackageName()
                .equals(getClass().getPackageName());
        if (isOwnCheck && context.getRequiredTestInstance() instanceof PluginContract<?> contract) {
            throw explain(thrown, contract.draws);
        }
        throw thrown;
    }

    static Throwable explain(Throwable thrown, Draws draws) {
        if (thrown instanceof TestAbortedException) {
            return thrown;
        }
        String what = thrown instanceof AssertionError ? String.valueOf(thrown.getMessage()) : thrown.toString();
        String sizes = draws.sizes().isEmpty() ? "" : draws.sizes() + "; ";
        return new AssertionFailedError(
                what + " (" + sizes + "repeat with -D" + Draws.PROPERTY + "=" + draws.seed() + ")", thrown);
    }
}
