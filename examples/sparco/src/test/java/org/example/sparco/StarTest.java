package org.example.sparco;

import org.cloister.api.sky.ShapeProvider;
import org.cloister.testkit.ShapeContract;

class StarTest extends ShapeContract {
    @Override
    protected ShapeProvider provider() {
        return new Star();
    }
}
