package dev.reftorture.scenarios;

/** What a scenario throws when the code has broken its contract. Its message is the failure's sentence. */
public final class ContractViolation extends IllegalStateException {
    private static final long serialVersionUID = 1;

    public ContractViolation(String sentence) {
        super(sentence);
    }
}
