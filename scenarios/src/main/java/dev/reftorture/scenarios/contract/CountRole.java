package dev.reftorture.scenarios.contract;

import dev.reftorture.scenarios.contract.Step.Ref;

/** The roles of strong and weak counts, links, collectors and finalizers. */
enum CountRole implements Role {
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
    TRY_RETAIN(Holds.RELEASED, "tries to retain a reference that has been released, and releases the result"),
    TRY_THEN_UNIQUE(
            Holds.RELEASED,
            "tries to retain a reference that has been released, and mutates the payload if it is unique"),
    TRY_OWN(Holds.STRONG, "tries to retain the reference that it holds, and releases both"),
    RELEASE_THEN_TRY(Holds.STRONG, "releases its reference, and then tries to retain it"),
    CREATE(Holds.NOTHING, "makes an object of its own, retains it and releases both references"),
    CREATE_TWO(Holds.NOTHING, "makes two objects and releases them"),
    RELEASE_THEN_CREATE(Holds.STRONG, "releases its reference, then makes another object and releases that"),
    DROP_LIST(Holds.LIST, "releases a list of its own whose tail is the object"),
    POP_LIST(Holds.LIST, "pops a list of its own whose tail is the object, and releases the tail"),
    CUT_LIST(Holds.LIST, "cuts the object off a list of its own, and releases the head"),
    PUSH(Holds.STRONG, "pushes a new head onto the object, pops it again, and releases the tail"),
    POP(Holds.STRONG, "follows the link, releases its reference, and then releases what it found"),
    WALK(Holds.STRONG, "follows three links, each time releasing the object that it leaves"),
    CUT(Holds.STRONG, "sets the link to null and releases its reference"),
    CLOSE_CYCLE(Holds.STRONG, "links the second object back to the first, and releases both"),
    COLLECT(Holds.NOTHING, "collects"),
    RELEASE_THEN_COLLECT(Holds.STRONG, "releases its reference and collects"),
    LOCAL(Holds.STRONG, "trades its reference for a local one, and uses that until a safe point"),
    LOCAL_THEN_RETAIN(Holds.STRONG, "trades its reference for a local one, and retains that past a safe point"),
    LOCAL_THEN_COLLECT(
            Holds.STRONG, "trades its reference for a local one, and collects before and after its safe point"),
    COLLECT_AFTER_LOCAL(Holds.STRONG, "uses a local reference until a safe point, and only then collects"),
    USE_LOCAL(Holds.LOCAL, "uses a local reference to the object, made earlier, until a safe point"),
    RETAIN_LOCAL(
            Holds.LOCAL,
            "retains a local reference to the object, made earlier, and uses the result past a safe point"),
    CREATE_WEAK(Holds.NOTHING, "makes an object of its own, downgrades it, and releases both references"),
    TAKE(Holds.NOTHING, "takes the object from the haven if it is there, and releases it"),
    RELEASE_THEN_TAKE(Holds.STRONG, "releases its reference, and then takes the object from the haven if it is there"),
    EVERYTHING(Holds.STRONG, "calls each function in turn");

    private final Holds holds;
    private final String doing;

    CountRole(Holds holds, String doing) {
        this.holds = holds;
        this.doing = doing;
    }

    @Override
    public Holds holds() {
        return holds;
    }

    @Override
    public String doing() {
        return doing;
    }

    @Override
    public void take(Script script, Ref held) {
        switch (this) {
            case RELEASE, DROP_LIST -> script.useAndRelease(held);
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
            case TRY_RETAIN -> script.useAndRelease(script.tryRetain(held));
            case TRY_THEN_UNIQUE -> mutateAndRelease(script, script.tryRetain(held));
            case TRY_OWN -> {
                Ref second = script.tryRetain(held);
                if (script.offers(Operation.IS_UNIQUE)) {
                    script.mutateIfUnique(second);
                }
                script.useAndRelease(held);
                script.useAndRelease(second);
            }
            case RELEASE_THEN_TRY -> {
                script.useAndRelease(held);
                script.useAndRelease(script.tryRetain(held));
            }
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
            case POP, POP_LIST -> script.useAndRelease(script.pop(held));
            case PUSH -> script.useAndRelease(script.pop(script.push(held)));
            case WALK -> script.useAndRelease(script.pop(script.pop(script.pop(held))));
            case CUT, CUT_LIST -> {
                script.unlink(held);
                script.useAndRelease(held);
            }
            case CLOSE_CYCLE -> {
                Ref second = script.follow(held);
                script.link(second, held);
                script.useAndRelease(second);
            }
            case COLLECT -> script.collect();
            case RELEASE_THEN_COLLECT -> {
                script.useAndRelease(held);
                script.collect();
            }
            case LOCAL -> {
                script.use(script.tradeForLocal(held));
                script.safePoint();
            }
            case LOCAL_THEN_COLLECT -> {
                Ref local = script.tradeForLocal(held);
                script.collect();
                script.use(local);
                script.safePoint();
                script.collect();
            }
            case COLLECT_AFTER_LOCAL -> {
                LOCAL.take(script, held);
                script.collect();
            }
            case LOCAL_THEN_RETAIN -> {
                Ref counted = script.retain(script.tradeForLocal(held));
                script.safePoint();
                script.useAndRelease(counted);
            }
            case USE_LOCAL -> {
                script.use(held);
                script.safePoint();
            }
            case RETAIN_LOCAL -> {
                Ref counted = script.retain(held);
                script.safePoint();
                script.useAndRelease(counted);
            }
            case CREATE_WEAK -> DOWNGRADE.take(script, script.create());
            case TAKE -> script.tryHaven();
            case RELEASE_THEN_TAKE -> {
                script.useAndRelease(held);
                script.tryHaven();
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
