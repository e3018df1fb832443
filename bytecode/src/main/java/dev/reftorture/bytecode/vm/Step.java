package dev.reftorture.bytecode.vm;

/** One instruction, ready to run. */
@FunctionalInterface
interface Step {
    void run(Frame frame);
}
