package dev.reftorture.scenarios.contract;

import dev.reftorture.scenarios.contract.Step.Ref;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Roles that repeat a call, which matters only to code that remembers the first, or that is near a limit. */
enum LongRole implements Role {
    RETAIN_TWICE(Holds.BORROWED, "retains a borrowed reference twice, and releases both results"),
    RETAIN_OWN_TWICE(Holds.STRONG, "retains its reference twice, and releases all three"),
    DOWNGRADE_TWICE(Holds.STRONG, "downgrades its reference twice, and releases all three"),
    UPGRADE_TWICE(Holds.BORROWED_WEAK, "upgrades a borrowed weak reference and releases the result, twice"),
    ASK_TWICE(Holds.STRONG, "twice mutates the payload if it is unique, and releases"),
    RETAIN_THRICE(Holds.BORROWED, "retains a borrowed reference three times, and releases the results"),
    DOWNGRADE_THRICE(Holds.BORROWED, "downgrades a borrowed reference three times, and releases the results"),
    UPGRADE_THRICE(Holds.BORROWED_WEAK, "upgrades a borrowed weak reference three times, and releases the results"),
    UP_AND_DOWN(Holds.BORROWED, "makes many references, and releases them");

    private final Holds holds;
    private final String doing;

    LongRole(Holds holds, String doing) {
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
            case RETAIN_TWICE -> hold(script, 2, () -> script.retain(held));
            case RETAIN_OWN_TWICE -> {
                RETAIN_TWICE.take(script, held);
                script.useAndRelease(held);
            }
            case DOWNGRADE_TWICE -> {
                List<Ref> weak = List.of(script.downgrade(held), script.downgrade(held));
                script.useAndRelease(held);
                weak.forEach(script::releaseWeak);
            }
            case UPGRADE_TWICE -> {
                script.useAndRelease(script.upgrade(held));
                script.useAndRelease(script.upgrade(held));
            }
            case ASK_TWICE -> {
                script.mutateIfUnique(held);
                CountRole.IS_UNIQUE.take(script, held);
            }
            case RETAIN_THRICE -> hold(script, 3, () -> script.retain(held));
            case DOWNGRADE_THRICE -> {
                List.of(script.downgrade(held), script.downgrade(held), script.downgrade(held))
                        .forEach(script::releaseWeak);
                script.use(held);
            }
            case UPGRADE_THRICE -> hold(script, 3, () -> script.upgrade(held));
            case UP_AND_DOWN -> script.goUpAndDown(held);
        }
    }

    private static void hold(Script script, int count, Supplier<Ref> another) {
        List<Ref> all = new ArrayList<>();
        while (all.size() < count) {
            all.add(another.get());
            if (script.offers(Operation.IS_UNIQUE)) {
                script.mutateIfUnique(all.getLast());
            }
        }
        all.forEach(script::useAndRelease);
    }
}
