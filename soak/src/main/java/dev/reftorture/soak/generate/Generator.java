package dev.reftorture.soak.generate;

import dev.reftorture.soak.ir.BadProgramException;
import dev.reftorture.soak.ir.IrProgram;
import dev.reftorture.soak.ir.Type;
import dev.reftorture.soak.oracle.Sample;

/** An endless series of programs for each seed. Any one of them can be made again from its number alone. */
public enum Generator {
    /** Anything that the language allows. One program in three has threads. */
    FULL {
        @Override
        IrProgram draft(Dice dice) {
            int statements = dice.between(2, dice.percent(50) ? 10 : 30);
            Type result = dice.percent(40) ? Type.Tuple.UNIT : dice.type(2);
            return new Functions(dice, statements, true).program(result, dice.percent(10), main -> {
                main.statements(dice.between(1, statements / 2));
                if (dice.percent(33)) {
                    main.calls().parallel(dice.percent(85) ? 2 : dice.between(1, 4));
                }
                main.statements(statements);
            });
        }
    },

    /** A few values, handed once to two threads: few enough steps to explore every execution. */
    SMALL {
        @Override
        IrProgram draft(Dice dice) {
            return new Functions(dice, 2, false).program(Type.Tuple.UNIT, false, main -> {
                main.statements(dice.below(2));
                main.calls().parallel(2);
                if (dice.percent(25)) {
                    main.values().read();
                }
            });
        }

        @Override
        boolean accepts(Sample sample) {
            return sample.steps() <= MOST_SMALL_STEPS;
        }
    };

    private static final int MOST_SMALL_STEPS = 14;

    /** Drafts that pass a limit, such as a list that doubles in a loop, are thrown away. */
    public Sample generate(long seed, long number) {
        Dice dice = new Dice(seed, number);
        while (true) {
            try {
                Sample sample = Sample.of(draft(dice));
                if (accepts(sample)) {
                    return sample;
                }
            } catch (BadProgramException bad) {
                if (!bad.isLimit()) {
                    throw new IllegalStateException(
                            "Program " + number + " of seed " + seed + " is ill-formed at " + bad.place(), bad);
                }
            }
        }
    }

    abstract IrProgram draft(Dice dice);

    boolean accepts(Sample sample) {
        return true;
    }
}
