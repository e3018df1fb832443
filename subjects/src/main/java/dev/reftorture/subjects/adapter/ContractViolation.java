package dev.reftorture.subjects.adapter;

/** Our own exception for code that broke the adapter's contract. Its message is the failure's sentence. */
public final class ContractViolation extends IllegalStateException {
    private static final long serialVersionUID = 1;

    public ContractViolation(String sentence) {
        super(sentence);
    }
}
