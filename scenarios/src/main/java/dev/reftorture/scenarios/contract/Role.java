package dev.reftorture.scenarios.contract;

import dev.reftorture.scenarios.contract.Step.Ref;
import java.util.Locale;

/** A short life of one actor: what it starts with, and what it does until it holds nothing. */
enum Role {
    RELEASE(Holds.STRONG, "releases its reference"),
    RETAIN(Holds.STRONG, "retains its reference and releases both"),
    IS_UNIQUE(Holds.STRONG, "mutates the payload if it is unique, and releases"),
    DOWNGRADE(Holds.STRONG, "downgrades its reference and releases both"),
    ROUND_TRIP(Holds.STRONG, "downgrades, releases, and upgrades again"),
    DROP_WEAK(Holds.WEAK, "releases its weak reference"),
    UPGRADE(Holds.WEAK, "upgrades its weak reference and releases both"),
    UPGRADE_THEN_DROP(Holds.WEAK, "upgrades, and drops the weak reference before it uses the strong one"),
    UPGRADE_THEN_UNIQUE(Holds.WEAK, "upgrades, drops the weak reference, and mutates the payload if it is unique"),
    BORROW_RETAIN(Holds.BORROWED, "retains a borrowed reference and releases the result"),
    BORROW_KEEP(Holds.BORROWED, "retains a borrowed reference and hands the result to the main thread"),
    BORROW_DOWNGRADE(Holds.BORROWED, "downgrades a borrowed reference and hands the result to the main thread"),
    BORROW_UPGRADE(Holds.BORROWED_WEAK, "upgrades a borrowed weak reference and releases the result"),
    CREATE(Holds.NOTHING, "makes an object of its own, retains it and releases both references"),
    CREATE_TWO(Holds.NOTHING, "makes two objects and releases them"),
    RELEASE_THEN_CREATE(Holds.STRONG, "releases its reference, then makes another object and releases that"),
    EVERYTHING(Holds.STRONG, "calls each function in turn");

    enum Holds {
        NOTHING,
        STRONG,
        WEAK,
        BORROWED,
        BORROWED_WEAK
    }

    final Holds holds;
    final String doing;

    Role(Holds holds, String doing) {
        this.holds = holds;
        this.doing = doing;
    }

    String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    void play(Script script, Ref held) {
        switch (this) {
            case RELEASE -> script.useAndRelease(held);
            case RETAIN -> retainAndReleaseBoth(script, held);
            case IS_UNIQUE -> mutateAndRelease(script, held);
            case DOWNGRADE -> {
                Ref weak = script.downgrade(held);
                script.useAndRelease(held);
                script.releaseWeak(weak);
            }
            case ROUND_TRIP -> {
                Ref weak = script.downgrade(held);
                script.useAndRelease(held);
                script.useAndRelease(upgradeThenDrop(script, weak));
            }
            case DROP_WEAK -> script.releaseWeak(held);
            case UPGRADE -> {
                script.useAndRelease(script.upgrade(held));
                script.releaseWeak(held);
            }
            case UPGRADE_THEN_DROP -> script.useAndRelease(upgradeThenDrop(script, held));
            case UPGRADE_THEN_UNIQUE -> mutateAndRelease(script, upgradeThenDrop(script, held));
            case BORROW_RETAIN -> {
                script.use(held);
                script.useAndRelease(script.retain(held));
            }
            case BORROW_KEEP -> script.leaveToMain(script.retain(held));
            case BORROW_DOWNGRADE -> script.leaveWeakToMain(script.downgrade(held));
            case BORROW_UPGRADE -> script.useAndRelease(script.upgrade(held));
            case CREATE -> retainAndReleaseBoth(script, createUnique(script));
            case CREATE_TWO -> {
                Ref first = script.create();
                Ref second = script.create();
                script.useAndRelease(first);
                script.useAndRelease(second);
            }
            case RELEASE_THEN_CREATE -> {
                script.useAndRelease(held);
                script.useAndRelease(script.create());
            }
            case EVERYTHING -> callEverything(script, held);
        }
    }

    private static void retainAndReleaseBoth(Script script, Ref held) {
        Ref second = script.retain(held);
        script.useAndRelease(held);
        script.useAndRelease(second);
    }

    private static void mutateAndRelease(Script script, Ref held) {
        script.mutateIfUnique(held);
        script.useAndRelease(held);
    }

    private static Ref upgradeThenDrop(Script script, Ref weak) {
        Ref strong = script.upgrade(weak);
        script.releaseWeak(weak);
        return strong;
    }

    private static Ref createUnique(Script script) {
        Ref ref = script.create();
        if (script.offers(Operation.IS_UNIQUE)) {
            script.mutateIfUnique(ref);
        }
        return ref;
    }

    /** Asks before and after each change of the counts, since asking may leave a trace too. */
    private static void callEverything(Script script, Ref held) {
        Runnable ask = script.offers(Operation.IS_UNIQUE) ? () -> script.mutateIfUnique(held) : () -> {};
        ask.run();
        Ref second = script.retain(held);
        ask.run();
        script.useAndRelease(second);
        ask.run();
        if (!script.offers(Operation.UPGRADE)) {
            script.useAndRelease(held);
            return;
        }
        script.releaseWeak(script.downgrade(held));
        Ref weak = script.downgrade(held);
        Ref upgraded = script.upgrade(weak);
        ask.run();
        script.useAndRelease(upgraded);
        script.useAndRelease(held);
        script.useAndRelease(script.upgrade(weak));
        script.useAndRelease(upgradeThenDrop(script, weak));
    }
}
