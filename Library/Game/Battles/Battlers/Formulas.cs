using Reprise.Core.Numerics;

namespace Reprise.Game.Battles;

/// <summary>The arithmetic of blows, which is Kristal's.</summary>
internal static class Formulas
{
    public const int DefendTension = 16;

    /// <summary>Each point of defence takes 3, 2 or 1 off the damage, by how large a part of the hero's health is still coming.</summary>
    public static int DamageTaken(int damage, in Member member, bool hitsAll)
    {
        for (var point = 0; point < member.Defence && damage > 0; point++)
        {
            damage -= damage * 5L > member.MaxHealth ? 3 : damage * 8L > member.MaxHealth ? 2 : 1;
        }

        damage = Math.Max(damage, 1);
        return !member.IsDefending ? damage : (int)(hitsAll ? ((3L * damage) + 3) / 4 : ((2L * damage) + 2) / 3);
    }

    /// <summary>What a blow is worth, from how many thirtieths of a second early or late it was.</summary>
    public static int Points(int offset) => Math.Abs(offset) switch
    {
        0 => 150,
        1 => 120,
        2 => 110,
        var off => 100 - (2 * off),
    };

    public static int DamageDealt(int attack, int points, int defence) => Math.Max(0, (((Fixed)attack * points / 20) - (3 * (Fixed)defence)).Round());

    public static int BlowTension(int points) => ((Fixed)points / 25).Round();
}
