package dev.reftorture.scenarios.contract;

/** Which threads made the object and the actors' references. Only code that can tell threads apart cares. */
enum Origin {
    ENDED("", ""),
    HANDED_OVER(".from-a", "A made the object and every reference."),
    SELF_SERVED(".self-served", "A made the object, and each actor made its own reference.");

    final String suffix;
    final String sentence;

    Origin(String suffix, String sentence) {
        this.suffix = suffix;
        this.sentence = sentence;
    }

    ThreadName creator() {
        return this == ENDED ? ThreadName.CREATOR : ThreadName.A;
    }

    ThreadName makerFor(int actor) {
        return this == SELF_SERVED ? ThreadName.ofActor(actor) : creator();
    }
}
