package dev.reftorture.bytecode.vm;

import dev.reftorture.explorer.program.AtomicSite;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Modes;
import dev.reftorture.explorer.program.Setting;
import dev.reftorture.explorer.program.SourceLine;
import java.lang.constant.ConstantDescs;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the call or the field that gives an access its mode, so that the explorer can try another in its place. */
final class AccessModes {
    private static final Pattern SUFFIX = Pattern.compile("(Plain|Opaque|Acquire|Release|Volatile)$");
    private static final Map<String, MemoryOrder> SUFFIXES = Map.of(
            "Plain",
            MemoryOrder.UNORDERED,
            "Opaque",
            MemoryOrder.RELAXED,
            "Acquire",
            MemoryOrder.ACQUIRE,
            "Release",
            MemoryOrder.RELEASE,
            "Volatile",
            MemoryOrder.SEQ_CST);
    private static final Map<MemoryOrder, String> FENCES = Map.of(
            MemoryOrder.RELAXED,
            "no fence",
            MemoryOrder.ACQUIRE,
            "acquireFence",
            MemoryOrder.RELEASE,
            "releaseFence",
            MemoryOrder.SEQ_CST,
            "fullFence");

    /** The methods that one call could name instead. */
    private record Methods(String operation, Map<MemoryOrder, String> names) implements Modes {
        @Override
        public List<Setting> settings() {
            return names.keySet().stream().sorted().map(Setting::of).toList();
        }

        @Override
        public String spell(Setting setting) {
            return names.getOrDefault(setting.order(), setting.order().id());
        }
    }

    /** All accesses to a field have one mode. */
    private record Volatility(String field, boolean mayBePlain) implements Modes {
        @Override
        public String operation() {
            return "field " + field;
        }

        @Override
        public List<Setting> settings() {
            return Stream.of(MemoryOrder.UNORDERED, MemoryOrder.SEQ_CST)
                    .skip(mayBePlain ? 0 : 1)
                    .map(Setting::of)
                    .toList();
        }

        @Override
        public String spell(Setting setting) {
            return setting.order() == MemoryOrder.SEQ_CST ? "volatile" : "plain";
        }

        @Override
        public String spellChange(Setting from, Setting to) {
            return "make `" + field + "` " + spell(to);
        }
    }

    private record Call(
            JavaMethod caller, int instruction, JavaMethod callee, AtomicSite.Kind kind, MemoryOrder order) {}

    private final Vm vm;
    private final Map<Call, AtomicSite> calls = new HashMap<>();
    private final Map<JavaField, AtomicSite> fields = new HashMap<>();

    AccessModes(Vm vm) {
        this.vm = vm;
    }

    /** Whether its caller chooses the mode by naming it. */
    static boolean isAtomic(JavaMethod method) {
        String owner = method.owner.name;
        return owner.startsWith("java/util/concurrent/atomic/Atomic")
                || owner.endsWith("/misc/Unsafe")
                || owner.equals("java/lang/invoke/VarHandle");
    }

    MemoryOrder choose(JavaThread thread, @Nullable Slot slot, AtomicSite.Kind kind, MemoryOrder written) {
        Frame user = CallStack.usersFrame(thread.frame);
        JavaMethod callee = user == null ? null : user.callee;
        JavaField field = slot == null ? null : slot.object().fieldAt(slot.offset());
        AtomicSite site = null;
        if (user != null
                && callee != null
                && isAtomic(callee)
                && !callee.name.equals(ConstantDescs.INIT_NAME)
                && (slot == null || !ObjectNames.isHidden(slot))) {
            site = calls.computeIfAbsent(
                    new Call(user.method, user.current, callee, kind, written), AccessModes::siteOf);
        } else if (callee == null && field != null && !field.owner().isJdk && !field.isFinal()) {
            site = fields.computeIfAbsent(field, this::siteOf);
        }
        return site == null ? written : thread.machine().managed().choose(site).order();
    }

    private AtomicSite siteOf(JavaField field) {
        String name = field.owner().simpleName() + "." + field.name();
        return new AtomicSite(
                new SourceLine(Classes.sourceFileOf(field.owner()), 0),
                new Volatility(name, !vm.updatedFields.contains(field)),
                Setting.of(field.order()));
    }

    private static AtomicSite siteOf(Call call) {
        Map<MemoryOrder, String> names = new EnumMap<>(MemoryOrder.class);
        names.putAll(call.kind == AtomicSite.Kind.FENCE ? FENCES : relativesOf(call.callee, call.kind));
        names.put(call.order, call.callee.name);
        return new AtomicSite(
                call.caller.lineOf(call.instruction),
                new Methods(call.kind.operation(), names),
                Setting.of(call.order));
    }

    /** The methods of the same class that do the same in each mode. */
    private static Map<MemoryOrder, String> relativesOf(JavaMethod method, AtomicSite.Kind kind) {
        String stem = method.name.equals("lazySet")
                ? "set"
                : SUFFIX.matcher(method.name).replaceFirst("");
        boolean updates = kind == AtomicSite.Kind.READ_MODIFY_WRITE || kind == AtomicSite.Kind.COMPARE_EXCHANGE;
        Map<String, MemoryOrder> candidates = new LinkedHashMap<>();
        if (stem.equals("set")) {
            candidates.put("lazySet", MemoryOrder.RELEASE);
        }
        if (!stem.equals(method.name) || stem.equals("set")) {
            candidates.put(
                    stem,
                    updates || method.owner.name.contains("/Atomic") ? MemoryOrder.SEQ_CST : MemoryOrder.UNORDERED);
        }
        String modal = stem.replace("compareAndSet", "compareAndExchange");
        SUFFIXES.forEach((suffix, order) -> candidates.put(
                modal + suffix, updates && order == MemoryOrder.UNORDERED ? MemoryOrder.RELAXED : order));
        Map<MemoryOrder, String> names = new EnumMap<>(MemoryOrder.class);
        candidates.forEach((name, order) -> {
            if (method.owner.declaredMethods().anyMatch(other -> other.name.equals(name))) {
                names.put(order, name);
            }
        });
        return names;
    }
}
