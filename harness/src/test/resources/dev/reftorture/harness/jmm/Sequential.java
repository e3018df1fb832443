package jmm;

import static org.openjdk.jcstress.annotations.Expect.*;

import java.lang.foreign.*;
import java.lang.invoke.*;
import java.nio.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;
import java.util.function.*;
import java.util.stream.*;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

/** Each class has one actor, whose outcome must be what a real JVM gives. */
public class Sequential {
    @JCStressTest
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class Integers {
        int zero;
        @Actor public void a(L_Result r) { int m = Integer.MIN_VALUE + zero; long l = Long.MAX_VALUE - zero; r.r1 = List.of(m / -1, m % 7, -m, m >>> 33, m >> 3, m << 1, l + 1, l >>> 65, l * 3, (byte) l, (int) (char) (m - 1), (short) (m - 1), ~l, m ^ 5, Long.compare(l, m)); }
    }

    @JCStressTest
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class Floats {
        int zero;
        @Actor public void a(L_Result r) { float f = 0.1f + zero; double d = 1e300 + zero; r.r1 = List.of(f * 3, f / zero, -f % 0.03f, (int) d, (long) -d, (float) d, d * d - d * d < 0, (double) f, (float) (Long.MAX_VALUE - zero), Math.sqrt(f), Math.pow(f, 2), -(double) zero); }
    }

    @JCStressTest
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class Stack {
        long wide; int narrow = 4;
        @Actor public void a(L_Result r) { long[] a = {1, 2}; int i = 0; long x = a[i++] += 5; long y = wide = a[i]++; int[][] grid = new int[2][3]; int z = grid[1][2] = narrow++; r.r1 = x + " " + y + " " + z + Arrays.toString(a) + Arrays.deepToString(grid.clone()); }
    }

    @JCStressTest
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class Exceptions {
        int zero;
        @Actor public void a(L_Result r) { StringBuilder log = new StringBuilder(); for (Runnable action : List.<Runnable>of(() -> log.append(1 / zero), () -> log.append((new int[1])[zero + 1]), () -> log.append((String) (Object) zero), () -> log.append(((int[]) null).length), () -> { Object[] a = new String[1]; a[0] = 1; }, () -> log.append(new int[zero - 1]))) { try { synchronized (this) { action.run(); } } catch (RuntimeException e) { log.append(e.getClass().getSimpleName()); } finally { log.append(Thread.holdsLock(this)); } } r.r1 = log; }
    }

    @JCStressTest
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class Dispatch {
        interface A { default String name() { return "A"; } }
        interface B extends A { default String name() { return "B" + A.super.name(); } }
        static class Base { public String own() { return "base"; } }
        static class C extends Base implements A, B { public String own() { return "c" + super.own(); } }
        static class Named { public String name() { return "N"; } }
        static class D extends Named implements B {}
        @Actor public void a(L_Result r) { r.r1 = new C().name() + new D().name() + ((A) new C()).name() + new C().own(); }
    }

    @JCStressTest
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class Switches {
        enum Color { RED, BLUE }
        record P(int x, String s) {}
        @Actor public void a(L_Result r) { r.r1 = Stream.of("x", 3, Color.RED, Color.BLUE, new P(1, "é€"), new P(2, null), 2.5).map(o -> switch (o) { case String s -> switch (s) { case "x" -> "ex"; default -> "?"; }; case Color.RED -> "red"; case Color c -> c.name() + Color.valueOf("BLUE").ordinal(); case P(int x, String s) when x == 1 -> o + "" + o.hashCode() + o.equals(new P(1, s)); case Integer i -> "" + i; default -> "other"; }).toList(); }
    }

    @JCStressTest
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class Collections {
        @Actor public void a(L_Result r) { Map<String, Integer> map = new TreeMap<>(Comparator.reverseOrder()); for (String word : "a b c a".split(" ")) map.merge(word, 1, Integer::sum); r.r1 = map + "" + new HashSet<>(map.values()) + new ArrayDeque<>(map.keySet()) + EnumSet.allOf(TimeUnit.class) + IntStream.range(0, 9).boxed().collect(Collectors.groupingBy(i -> i % 3)) + Map.of(1, 2) + new PriorityQueue<>(List.of(3, 1, 2)).poll(); }
    }

    @JCStressTest
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class Text {
        @Actor public void a(L_Result r) { r.r1 = String.format("%5d %s %x", 42, "q".repeat(3).toUpperCase(Locale.ROOT), 255L) + "a1b22".replaceAll("\\d+", "-") + new String("ü".getBytes(java.nio.charset.StandardCharsets.UTF_8), java.nio.charset.StandardCharsets.UTF_8) + new java.math.BigInteger("123456789012345678901").pow(2) + Long.parseLong("-7"); }
    }

    @JCStressTest
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class Reflection {
        long twice(int n) { return 2L * n; }
        @Actor public void a(L_Result r) { try { r.r1 = List.of(Reflection.class.getDeclaredMethod("twice", int.class).invoke(this, 4), (long) MethodHandles.lookup().findVirtual(Reflection.class, "twice", MethodType.methodType(long.class, int.class)).bindTo(this).invokeExact(5), Class.forName("java.util.ArrayList").getConstructor().newInstance(), int[].class.getComponentType(), getClass().getName(), System.getProperty("java.specification.version"), Runtime.version().feature()); } catch (Throwable e) { r.r1 = e; } }
    }

    @JCStressTest
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class Buffers {
        @Actor public void a(L_Result r) { ByteBuffer b = ByteBuffer.allocate(16).putLong(0x0102030405060708L).putShort((short) -2).flip(); try (Arena arena = Arena.ofConfined()) { MemorySegment s = arena.allocate(16, 8); s.copyFrom(MemorySegment.ofBuffer(b)); r.r1 = List.of(b.getInt(1), b.order(ByteOrder.LITTLE_ENDIAN).getChar(8) + 0, s.get(ValueLayout.JAVA_LONG, 0), s.getAtIndex(ValueLayout.JAVA_SHORT, 4), Arrays.toString(s.asSlice(8).toArray(ValueLayout.JAVA_BYTE))); } }
    }

    @JCStressTest
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class Initialisation {
        static class Broken { static final int VALUE = Integer.parseInt("x"); }
        static class Parent { static String log = "parent"; }
        static class Child extends Parent { static final String LOG = log += " child"; }
        @Actor public void a(L_Result r) { String first; try { first = "" + Broken.VALUE; } catch (ExceptionInInitializerError e) { first = e.getCause().getClass().getName(); } r.r1 = first + Child.LOG + Parent.log; }
    }

    @JCStressTest
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class Printing {
        @Actor public void a(L_Result r) { System.out.println(List.of(1)); System.err.printf("%d%n", 1); java.util.logging.Logger.getLogger("x").fine("y"); Object key = new Object(); r.r1 = new IdentityHashMap<>(Map.of(key, 1)).get(key); }
    }

    @JCStressTest
    @Outcome(expect = ACCEPTABLE)
    @State
    public static class MisusedHandles {
        long wide; final int fixed = new int[1].length;
        interface Use { Object of(MethodHandles.Lookup lookup) throws Throwable; }
        @Actor public void a(L_Result r) {
            List<Object> log = new ArrayList<>();
            for (Use use : List.<Use>of(
                    lookup -> (int) lookup.findVarHandle(getClass(), "wide", long.class).getAndAdd(this, 1),
                    lookup -> (int) lookup.findVarHandle(getClass(), "fixed", int.class).getAndAdd(this, 1),
                    lookup -> (int) MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN).getAndAdd(new byte[8], 0, 1),
                    lookup -> (int) MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN).getVolatile(ByteBuffer.allocate(8), 0),
                    lookup -> (long) lookup.findVirtual(String.class, "length", MethodType.methodType(int.class)).invokeExact(""),
                    lookup -> { Function<String, String> same = s -> s; return ((Function) same).apply(1); },
                    lookup -> new Error().getStackTrace()[0].getLineNumber())) {
                try { log.add(use.of(MethodHandles.lookup())); } catch (Throwable e) { log.add(e.getClass()); }
            }
            r.r1 = log;
        }
    }
}
