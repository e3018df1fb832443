package dev.reftorture.scenarios.contract;

import dev.reftorture.scenarios.contract.Step.Ref;
import java.util.List;

/** The roles around a slot, which is a shared variable that owns a reference. */
enum SlotRole implements Role {
    LOAD(Holds.NOTHING, "loads the slot and releases the result"),
    LOAD_TWICE(Holds.NOTHING, "loads the slot twice, and releases both results"),
    STORE(Holds.NOTHING, "stores a new object in the slot"),
    CLEAR(Holds.NOTHING, "stores null in the slot"),
    STORE_OWN(Holds.STRONG, "stores its reference in the slot"),
    STORE_THEN_LOAD(Holds.NOTHING, "stores a new object in the slot, loads the slot, and releases the result"),
    STORE_THEN_OWN(Holds.STRONG, "stores a new object in the slot, and then its reference to the first"),
    STORE_TWICE(Holds.NOTHING, "stores two new objects in the slot, one after the other"),
    OWN_SLOT(Holds.NOTHING, "puts a new object in a slot of its own, loads it, and frees the slot"),
    EVERY_CALL(Holds.NOTHING, "loads the slot before and after it stores an object, and then null");

    private final Holds holds;
    private final String doing;

    SlotRole(Holds holds, String doing) {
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
            case LOAD -> script.release(script.load());
            case LOAD_TWICE -> {
                Ref first = script.load();
                Ref second = script.load();
                script.useAndRelease(first);
                script.useAndRelease(second);
            }
            case STORE -> script.store(script.create());
            case CLEAR -> script.store(null);
            case STORE_OWN -> script.store(held);
            case STORE_THEN_LOAD -> takeAll(script, held, STORE, LOAD);
            case STORE_THEN_OWN -> takeAll(script, held, STORE, STORE_OWN);
            case STORE_TWICE -> takeAll(script, held, STORE, STORE);
            case OWN_SLOT -> script.tryOwnSlot(script.create());
            case EVERY_CALL -> takeAll(script, held, LOAD_TWICE, STORE, LOAD, CLEAR, LOAD, STORE);
        }
    }

    static boolean stores(Role role) {
        return role instanceof SlotRole && role != LOAD && role != LOAD_TWICE;
    }

    private static void takeAll(Script script, Ref held, Role... roles) {
        List.of(roles).forEach(role -> role.take(script, held));
    }
}
