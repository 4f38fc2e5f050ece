package org.vesper.platform.problem;

import org.jspecify.annotations.Nullable;

/** A request that will not be carried out. Its detail names the cause and the mend, and goes to the caller. */
public final class Refusal extends RuntimeException {
    private final Problem problem;

    public Refusal(Problem problem) {
        super(problem.detail(), null, false, false);
        this.problem = problem;
    }

    /** The member's value is unusable in itself. */
    public static Refusal invalid(String field, String detail) {
        return new Refusal(Problem.of(400, detail, field, null));
    }

    public static Refusal forbidden(String detail) {
        return new Refusal(Problem.of(403, detail));
    }

    /** Also for another party's object, whose existence is none of the caller's business. */
    public static Refusal notFound(String what) {
        return new Refusal(Problem.of(404, "There is no " + what + "."));
    }

    public static Refusal conflict(@Nullable String field, String detail) {
        return new Refusal(Problem.of(409, detail, field, null));
    }

    /** The member is well formed, and the present state of things does not allow it. */
    public static Refusal unprocessable(@Nullable String field, String detail) {
        return new Refusal(Problem.of(422, detail, field, null));
    }

    public static Refusal unavailable(String detail) {
        return new Refusal(Problem.of(503, detail));
    }

    public Problem problem() {
        return problem;
    }
}
