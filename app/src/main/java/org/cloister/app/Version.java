package org.cloister.app;

import picocli.CommandLine;

/** The program's version. */
final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
        return new String[] {"cloister " + org.cloister.engine.internal.Version.current()};
    }
}
