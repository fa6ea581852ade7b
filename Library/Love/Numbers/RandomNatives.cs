using System.Globalization;
using System.Runtime.CompilerServices;
using Reprise.Love.Objects;
using Reprise.Lua;

namespace Reprise.Love.Numbers;

/// <summary>A generator's state. LÖVE's has one word, and LuaJIT's has four.</summary>
[InlineArray(4)]
internal struct GeneratorData : IObjectData
{
    private ulong first;

    public static ObjectTag Tag => ObjectTag.Generator;
}

/// <summary>
/// The two generators that games use, which give the same numbers as the real ones: Vigna's xorshift64* for love.math,
/// and L'Ecuyer's Tausworthe generator of period 2^223 for math.random.
/// </summary>
internal sealed class RandomNatives(ObjectStore store)
{
    private static readonly (int Bits, int Feedback, int Shift)[] Registers =
        [(63, 31, 18), (58, 19, 28), (55, 24, 7), (47, 21, 8)];

    public void Define(NativeTable natives)
    {
        natives.Add("newGenerator", call => call.Return(store.New(default(GeneratorData), LuaValue.Nil)));
        natives.Add("seedXorshift", call =>
        {
            var seed = ((ulong)(uint)call.Number(2) << 32) | (uint)call.Number(1);
            do
            {
                seed = WangHash(seed);
            }
            while (seed == 0);
            State(call)[0] = seed;
            return 0;
        });
        natives.Add("nextXorshift", call =>
        {
            ref var word = ref State(call)[0];
            word ^= word >> 12;
            word ^= word << 25;
            word ^= word >> 27;
            return call.Return(Fraction((word * 2685821657736338717) >> 12));
        });
        natives.Add("getXorshift", call =>
            call.Return(string.Create(CultureInfo.InvariantCulture, $"0x{State(call)[0]:x16}")));
        natives.Add("setXorshift", call =>
        {
            if (call.Text(1) is not ['0', 'x', .. var digits]
                || !ulong.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var word))
            {
                throw new LuaException($"Invalid random state: {call.Text(1)}");
            }

            State(call)[0] = word;
            return 0;
        });
        natives.Add("seedTausworthe", SeedTausworthe);
        natives.Add("nextTausworthe", call => call.Return(Fraction(StepTausworthe(ref State(call)))));
        natives.Add("noise", call => call.Return(Noise.At(call)));
    }

    /// <summary>The low 52 bits as a number from 0 up to 1.</summary>
    private static double Fraction(ulong bits) => (bits & ((1UL << 52) - 1)) / (double)(1L << 52);

    private static ulong WangHash(ulong key)
    {
        key = (key << 21) - key - 1;
        key = (key ^ (key >> 24)) * 265;
        key = (key ^ (key >> 14)) * 21;
        return (key ^ (key >> 28)) * ((1UL << 31) + 1);
    }

    private static ulong StepTausworthe(ref GeneratorData state)
    {
        var result = 0UL;
        for (var i = 0; i < Registers.Length; i++)
        {
            var (bits, feedback, shift) = Registers[i];
            var word = state[i];
            var fresh = ((word << feedback) ^ word) >> (bits - shift);
            state[i] = fresh ^ ((word & (ulong.MaxValue << (64 - bits))) << shift);
            result ^= state[i];
        }

        return result;
    }

    private ref GeneratorData State(LuaCall call) => ref store.Write<GeneratorData>(call, 0);

    private int SeedTausworthe(LuaCall call)
    {
        ref var state = ref State(call);
        var seed = call.Number(1);
        for (var i = 0; i < Registers.Length; i++)
        {
            seed = (seed * Math.PI) + Math.E;

            // A register whose own bits are all zero would stay so.
            var least = 1UL << (64 - Registers[i].Bits);
            var word = ((LuaValue)seed).Bits;
            state[i] = word < least ? word + least : word;
        }

        for (var i = 0; i < 10; i++)
        {
            StepTausworthe(ref state);
        }

        return 0;
    }
}
