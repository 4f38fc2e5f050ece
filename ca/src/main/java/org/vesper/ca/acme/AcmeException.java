package org.vesper.ca.acme;

/** Ends an ACME request with a problem document. */
public final class AcmeException extends RuntimeException {
    private final AcmeProblem problem;

    public AcmeException(AcmeProblem problem) {
        super(problem.detail(), null, false, false);
        this.problem = problem;
    }

    public AcmeProblem problem() {
        return problem;
    }
}
