package org.vesper.e2e.lifecycle.step;

import java.util.function.Consumer;
import org.vesper.e2e.lifecycle.model.Change;
import org.vesper.e2e.lifecycle.real.Parties;

/**
 * One change, told twice.
 *
 * @param effect what it does to the model
 * @param requests how the services are asked for it
 */
public record Step(String description, Consumer<Change> effect, Consumer<Parties> requests) {
    Step then(Step next) {
        return new Step(
                description + ", and " + next.description,
                effect.andThen(next.effect),
                requests.andThen(next.requests));
    }
}
