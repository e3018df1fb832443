package dev.reftorture.rehearsal;

/** A step has failed, as it would on GitHub. Later steps and jobs may still run. */
final class StepFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    StepFailure(String message) {
        super(message);
    }
}
