using Reprise.Game.Translation;

namespace Reprise.Game.Battles;

/// <summary>What the narrator says when a party has won.</summary>
internal static class VictoryText
{
    public static string For(int money)
    {
        // How far a line is typed is an outcome, so one coin stays "coins" in English. A translation has its own forms.
        var prize = Tr.Plural(
            money, "* You got [color:yellow]{0}[color] coins.", "* You got [color:yellow]{0}[color] coins.");
        return Tr.Text("* You won!") + (money > 0 ? $"[wait:8]\n{prize}" : "");
    }
}
