using System.Globalization;

namespace Reprise.Frontend.Viewing;

/// <summary>Frames as people read and type them.</summary>
internal static class FrameText
{
    /// <summary>A length such as <c>1:07.50</c>, with hours if it has any.</summary>
    public static string Of(TimeSpan time) =>
        time.TotalHours < 1
            ? time.ToString(@"m\:ss\.ff", CultureInfo.InvariantCulture)
            : (int)time.TotalHours + time.ToString(@"\:mm\:ss\.ff", CultureInfo.InvariantCulture);

    public static string TimeOf(int frame, int tickRate) => Of(TimeSpan.FromSeconds((double)frame / tickRate));

    /// <summary>The frame that a number or a time stands for, or null if the text is neither.</summary>
    public static int? Parse(string text, int tickRate)
    {
        var parts = text.Trim().Split(':');
        if (parts is [var whole])
        {
            var isFrame = long.TryParse(
                whole, NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out var frame);
            return isFrame ? int.CreateSaturating(frame) : null;
        }

        var seconds = 0.0;
        foreach (var part in parts)
        {
            if (!double.TryParse(part, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number))
            {
                return null;
            }

            seconds = (seconds * 60) + number;
        }

        return int.CreateSaturating(Math.Round(seconds * tickRate));
    }
}
