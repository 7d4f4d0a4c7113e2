package org.example.studentt;

import org.cloister.api.plugin.DataTermProvider;
import org.cloister.testkit.DataTermContract;

class StudentTClosurePhaseTest extends DataTermContract {
    @Override
    protected DataTermProvider provider() {
        return new StudentTClosurePhase();
    }
}
