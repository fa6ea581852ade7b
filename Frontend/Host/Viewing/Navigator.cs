using Reprise.Frontend.Viewing.Scanning;
using Reprise.Replays.Searching;

namespace Reprise.Frontend.Viewing;

/// <summary>Jumps to marks and to a field's changes. A jump whose answer isn't known yet is made when it is.</summary>
internal sealed class Navigator(LoadedRun run, Transport transport, Annotations annotations, Action<string> tell)
{
    private Func<bool>? pending;
    private int pendingFrom;

    /// <summary>The answers to the latest "when did this change?".</summary>
    public FieldHistory? Search { get; private set; }

    public bool IsWaiting => pending is not null;

    /// <summary>The marks and the bookmarks, by frame.</summary>
    public IEnumerable<Mark> Marks => run.Scanner.Marks.All.Concat(annotations.Bookmarks).OrderBy(mark => mark.Frame);

    /// <summary>Makes a query the one that is searched for, or with null none.</summary>
    public void Ask(FieldQuery? query)
    {
        if (query == Search?.Query)
        {
            return;
        }

        if (Search is not null)
        {
            run.Scanner.Unwatch(Search);
        }

        pending = null;
        Search = query is null ? null : run.Scanner.Watch(query);
    }

    public void GoToMark(bool isForward)
    {
        var from = transport.Frame;
        int? Find() => isForward
            ? Marks.Where(mark => mark.Frame > from).Select(mark => (int?)mark.Frame).FirstOrDefault()
            : Marks.Where(mark => mark.Frame < from).Select(mark => (int?)mark.Frame).LastOrDefault();

        GoTo(run.Scanner.Marks, isForward, Find, () => transport.Seek(isForward ? run.Last : run.First));
    }

    /// <summary>Goes to the next or the previous answer of the search.</summary>
    public void GoToChange(bool isForward)
    {
        if (Search is not { } search)
        {
            tell("Choose a field in the inspector, or type one under When.");
            return;
        }

        var from = transport.Frame;
        var side = isForward ? "after" : "before";
        GoTo(
            search,
            isForward,
            () => isForward ? search.After(from) : search.Before(from),
            () => TellNothing(search, $" {side} frame {from}"));
    }

    /// <summary>Goes to the first answer in the whole run.</summary>
    public void GoToFirstChange()
    {
        if (Search is { } search)
        {
            GoTo(search, isForward: true, () => search.After(-1), () => TellNothing(search, ""));
        }
    }

    /// <summary>Makes the jump that is waiting, if it can. Moving in any other way drops it.</summary>
    public void Update()
    {
        if (pending is not null
            && (!transport.IsPaused || transport.Frame != Math.Min(pendingFrom, run.Last) || pending()))
        {
            pending = null;
        }
    }

    private void GoTo(RunObserver observer, bool isForward, Func<int?> find, Action otherwise)
    {
        transport.IsPaused = true;
        pendingFrom = transport.Frame;
        pending = () =>
        {
            // These are read first, because the scanner may add an answer at any moment.
            var isFinished = run.Scanner.HasFinished(observer);
            var through = observer.Through;
            var found = find();
            if (!isFinished && through < (isForward ? found ?? int.MaxValue : pendingFrom))
            {
                return false;
            }

            if (found is { } frame)
            {
                transport.Seek(frame);
            }
            else
            {
                otherwise();
            }

            return true;
        };
        Update();
    }

    private void TellNothing(FieldHistory search, string where)
    {
        var query = search.Query;
        if (!search.HasSeenField)
        {
            tell($"No frame that was searched has a field {query.Path}.");
        }
        else if (query.Condition is null || where == "")
        {
            tell($"{query.NoAnswer}{where}.");
        }
        else
        {
            tell($"{query.Text} doesn't begin to hold{where}.");
        }
    }
}
