using Reprise.Core.Numerics;
using Reprise.Game.Menus;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Game.Shops;

// What each phase puts on the screen.
[Translatable]
public sealed partial class Shopping : ITextFrame
{
    // The shop's layers are Kristal's: the keeper is at 200, and mods put things over and under the boxes.
    private const int BoxLayer = 500;
    private const int TextLayer = 800;
    private const string Blank = "[color:3a2050]--------";
    private const string Emote = "[emote:";

    // An item's hint is its price, then this, then what the box above says of it.
    private const char Divider = '\u001F';

    /// <summary>Where the keeper's feet go.</summary>
    internal static Vec2 Counter => new(DrawList.Width / 2, DrawList.Height / 2);

    internal StageObject Keeper
    {
        get => game.Stage[Now.Keeper];
        set => Now.Keeper = value.Handle;
    }

    /// <summary>Whether either of the keeper's texts is being typed.</summary>
    internal bool IsSpeaking => IsOpen && (Speech.Label.IsTyping || game.Stage[Now.Aside].Label.IsTyping);

    private StageObject Speech => game.Stage[Now.Speech];

    private bool IsWide => Phase is ShopPhase.Dialogue or ShopPhase.Leave or ShopPhase.Leaving or ShopPhase.Idle;

    private bool ShowsWare => Phase is ShopPhase.BuyMenu or ShopPhase.BuyConfirm;

    int ITextFrame.RoomFor(Label label)
    {
        if (label.Object.Handle == Now.Aside)
        {
            // It ends above Yes and No, or else above the purse.
            return options.Count > 0 ? 92 : 160;
        }

        return label.Object.Handle == Now.Speech ? 198 : 0;
    }

    /// <summary>Types a text in the large box.</summary>
    internal void Say(string markup) => Type(Speech, markup, IsWide ? 290 : 190);

    /// <summary>Types a text in the small box.</summary>
    internal void SayAside(string markup) => Type(game.Stage[Now.Aside], markup, 90);

    private void Remark(ShopText occasion)
    {
        if (IsOpen && !IsWide)
        {
            SayAside(Shop.TextFor(occasion));
        }
    }

    private void Type(StageObject text, string markup, int width)
    {
        if (markup.StartsWith(Emote, StringComparison.Ordinal) && markup.IndexOf(']', StringComparison.Ordinal) is > 0 and var end)
        {
            Shop.OnEmote(Root, markup[Emote.Length..end]);
            markup = markup[(end + 1)..];
        }

        text.Size = new(width, 0);
        text.Label.Type(markup, Shop.Speech);
    }

    private void SetUp(StageObject root)
    {
        StageObject Text(Vec2 position)
        {
            var text = root.AddText("", position);
            text.Scale = new(2, 2);
            text.Color = Palette.Cream;
            text.Layer = TextLayer;
            return text;
        }

        _ = root.Add(screen.Create()) with { Layer = BoxLayer };
        Now.Speech = Text(new(28, 262)).Handle;
        Now.Aside = Text(new(442, 262)).Handle;
    }

    private void Wipe()
    {
        options.Clear();
        ClearLines();
        Speech.Label.Show("");
        game.Stage[Now.Aside].Label.Show("");
        if (Phase is not (ShopPhase.BuyConfirm or ShopPhase.SellConfirm))
        {
            list.Clear();
        }

        CountMoney();
    }

    private void CountMoney()
    {
        game.Strings.Set(ref Now.Purse, Shop.PriceText(Shop.Money));
        Now.Slides = Shop.Slides;
    }

    private void ShowOptions()
    {
        foreach (var option in Shop.Listings(ShopPhase.MainMenu))
        {
            options.Add(option.Name);
        }

        options.Open(cursor: Now.Option);
        Say(Shop.TextFor(ShopText.Main));
    }

    private void ShowList(ShopText remark, int cursor)
    {
        list.Clear();
        foreach (var (index, entry) in Shop.Listings(Phase).Index())
        {
            var isSoldOut = entry.Stock <= 0;
            var price = entry.Price is { } amount ? Shop.PriceText(amount) : "";
            var details = Phase == ShopPhase.BuyMenu ? $"{entry.Description}\n[color:grey]{StockOf(entry, index)}" : "";
            list.Add(isSoldOut ? "Sold out" : entry.Name.Length == 0 ? Blank : entry.Name, index, !isSoldOut, isSoldOut ? "" : $"{price}{Divider}{details}");
        }

        if (Phase != ShopPhase.Selling)
        {
            while (list.Count < Rows && Phase != ShopPhase.SellMenu)
            {
                list.Add(Blank, enabled: false);
            }

            list.Add("Exit", Exit);
        }

        list.Open(cancellable: true, cursor: cursor, shape: Phase == ShopPhase.Selling ? MenuShape.List : MenuShape.Grid);
        CountMoney();
        Remark(remark);
    }

    private string StockOf(Listing entry, int index) =>
        entry.Stock is { } left
            ? Tr.Plural(left, "{0} left. {1}", "{0} left. {1}", Shop.Room(index))
            : Shop.Room(index);

    private void ShowQuestion(ShopText question, ShopPhase about)
    {
        var price = Shop.PriceText(Shop.Listings(about).ElementAtOrDefault(Now.Row).Price ?? 0);
        SayAside("[instant]" + Shop.TextFor(question).Replace("%s", price, StringComparison.Ordinal));
        options.Add("Yes").Add("No", Exit).Open(cancellable: true);
    }

    private void SlideKeeper()
    {
        if (Now.Slides && Keeper.Exists)
        {
            var goal = Counter.X - (ShowsWare ? 80 : 0);
            Keeper.Position = Keeper.Position with { X = Fixed.Approach(Keeper.Position.X, goal, 1 + (Fixed.Abs(goal - Keeper.Position.X) / 8).Floor()) };
        }
    }

    private void Draw(Canvas canvas)
    {
        var box = game.Assets.Sprites["ui/box"][0];
        canvas.Fill(new(0, 240), new(DrawList.Width, 240), Color.Black);
        canvas.NineSlice(box, new(4, 240), new(IsWide ? 632 : 416, 236), 2);
        if (IsWide)
        {
            return;
        }

        canvas.NineSlice(box, new(422, 240), new(214, 236), 2);
        var text = game.MainText with { Scale = canvas.TextScale };
        canvas.Text(game.Strings[Now.Purse], new(442, 426), text with { Color = Palette.Gold, Fit = new(180, 36) });
        var isMain = Phase == ShopPhase.MainMenu;
        options.Draw(canvas, new(470, isMain ? 262 : 356), new(170, isMain ? 38 : 32), Rows, labelWidth: 152);
        list.Draw(canvas, new(56, 262), new(376, 40), Rows + 1, labelWidth: HasPrices() ? 228 : 330);
        for (int first = list.PageStart(Rows + 1), i = first; i < Math.Min(list.Count, first + Rows + 1); i++)
        {
            var price = list.HintOf(i)[..Math.Max(0, list.HintOf(i).IndexOf(Divider))];
            canvas.Text(price, new(380, 262 + ((i - first) * 40)), text with { Align = 1, Fit = new(92, 0) });
        }

        if (ShowsWare && list.HintOf(list.Cursor) is { IsEmpty: false } hint)
        {
            var details = hint[(hint.IndexOf(Divider) + 1)..];
            var style = game.SmallText with { Scale = canvas.TextScale, Width = 176, Fit = new(0, 192) };
            var height = Fixed.Min(232, canvas.Measure(details, style).Y.Ceiling() + 40);
            canvas.NineSlice(box, new(422, 238 - height), new(214, height), 2);
            canvas.Text(details, new(442, 258 - height), style);
        }
    }

    private bool HasPrices() => Phase is not (ShopPhase.TalkMenu or ShopPhase.SellMenu);

    private sealed class Screen(Rpg game, Shopping visit) : Behaviour(game, "shop screen")
    {
        public override void Draw(StageObject self, Canvas canvas)
        {
            if (canvas.IsRecording)
            {
                visit.Draw(canvas);
            }
        }
    }
}
