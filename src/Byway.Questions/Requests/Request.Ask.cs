using Byway.Primitives;

namespace Byway.Questions;

// From a checked request to its answer, under one clock.
public sealed partial class Request
{
    private Clock? _clock;
    private int _subjectNotesTold;

    /// <summary>
    /// Null for no limit. A search that stops by itself, with bounds, takes this and <see cref="Cancellation"/>.
    /// </summary>
    internal TimeSpan? TimeLimit
    {
        get
        {
            // No timer waits longer, and a later limit is no limit.
            const double MostSeconds = 2_000_000;
            double seconds = Get(Common.TimeLimit).ToDouble();
            return seconds < MostSeconds ? TimeSpan.FromSeconds(seconds) : null;
        }
    }

    /// <summary>For all other work: it also fires at the time limit.</summary>
    internal CancellationToken Timed => _clock?.Watch() ?? Cancellation;

    /// <summary>Finds what is known of the answer, should the time run out before there is one.</summary>
    internal Func<Length?>? LowerBound { get; set; }

    /// <summary>True if the answer is written once and in order, so that nothing need be kept for later.</summary>
    internal bool Streams => Surface == Surface.CommandLine;

    /// <summary>The request for each subject of a batch; otherwise this one.</summary>
    internal Request[] Members => (Subject as Batch)?.Members ?? [this];

    internal List<Message> Notes
    {
        get
        {
            lock (_notes)
                return [.. Subject?.Notes ?? [], .. _notes];
        }
    }

    /// <summary>Without those on reading the network, which a library's caller has had already.</summary>
    internal string[] OwnNotes
    {
        get
        {
            lock (_notes)
                return [.. _notes.Select(note => note.On(Surface))];
        }
    }

    /// <summary>Checks the parameters, looks up the names, and solves.</summary>
    /// <remarks>No route, and a time limit that ran out, are outcomes and not exceptions.</remarks>
    /// <exception cref="Refusal">The parameters do not go together, or a name is not known.</exception>
    /// <exception cref="BywayException">The question has no meaningful answer in this network.</exception>
    public Answer Ask() => Copy().Run();

    /// <summary>
    /// As <see cref="Ask"/>, but this request is the one that is prepared, and can then explain a failure.
    /// </summary>
    /// <param name="finish">More work on the answer, which counts as solving.</param>
    internal Answer Run(Action<Answer>? finish = null)
    {
        Prepare();
        TellSubjectNotes();
        Cancellation.ThrowIfCancellationRequested();
        Listener?.StartSolving();
        _clock = TimeLimit is { } limit ? new Clock(limit, Cancellation) : null;
        try
        {
            return Credited(Solve(finish));
        }
        catch (OperationCanceledException) when (IsOutOfTime)
        {
            return OutOfTime();
        }
        catch
        {
            _clock?.Stop();
            throw;
        }
    }

    /// <summary>Tells a passed time limit from the caller's own cancellation.</summary>
    internal bool IsOutOfTime => _clock?.HasRung == true && !Cancellation.IsCancellationRequested;

    /// <summary>The answer if the time runs out before there is any.</summary>
    internal Answer OutOfTime()
    {
        var bound = LowerBound?.Invoke();
        var answer = new Answer(this, Outcome.TimeLimit, () =>
            new TimeLimitReport(bound, bound is null ? null : Subject?.Unit)
        )
        {
            IsEmpty = true,
        };
        return Credited(answer.AddBounds(bound, null));
    }

    /// <summary>After this the time can no longer run out.</summary>
    internal void StopClock() => _clock?.Stop();

    /// <summary>For work that has taken effect, and is answered even if the time has run out since.</summary>
    internal void DropClock()
    {
        StopClock();
        _clock = null;
    }

    /// <summary>Tells the user of something that was assumed or left out.</summary>
    internal void Note(Message note)
    {
        lock (_notes)
            _notes.Add(note);
        Listener?.Note(note);
    }

    /// <summary>Passes on to the listener what the subject has noted since the last time.</summary>
    internal void TellSubjectNotes()
    {
        if (Listener is null || Subject is null)
            return;
        var notes = Subject.Notes;
        while (_subjectNotesTold < notes.Count)
            Listener.Note(notes[_subjectNotesTold++]);
    }

    /// <summary>For a member of a batch: this request about that subject alone, with its names looked up.</summary>
    internal Request PreparedOn(Subject subject)
    {
        var member = Copy();
        member._notes = _notes;
        member._files = _files;
        member.LookUpIn(subject);
        return member;
    }

    private Request Copy()
    {
        var copy = (Request)MemberwiseClone();
        copy._values = new(_values);
        copy._notes = [];
        copy._files = [];
        return copy;
    }

    private void Prepare()
    {
        Question = Checked();
        BindNames();
        Subject = Load?.Invoke(this) ?? Subject;
        if (Subject is Batch)
            Subject = Subject.PreparedFor(this);
        else if (Subject is not null)
            LookUpIn(Subject);
    }

    private void BindNames()
    {
        foreach (var names in NameLists.ToList())
            _values[names.Parameter] = names.For(this);
    }

    private void LookUpIn(Subject subject)
    {
        BindNames();
        Subject = subject;
        // A follow-up's subject was prepared for the question before, whose work it shares.
        if (Earlier is null)
        {
            Subject = subject.PreparedFor(this);
            Subject.Adjust(this);
        }
        foreach (var names in NameLists)
            _ = names.Value;
    }

    private Answer Solve(Action<Answer>? finish)
    {
        var answer = Question.Solve(this);
        finish?.Invoke(answer);
        if (Streams)
            _ = answer.Report;
        if (answer.IsStreamed)
            return answer;
        _clock?.Stop();
        // An alarm that rang at the last moment would stop whatever is worked out later.
        if (_clock?.IsWatched == true && answer.Outcome != Outcome.TimeLimit)
            Timed.ThrowIfCancellationRequested();
        return answer;
    }

    private Answer Credited(Answer answer)
    {
        Subject?.Credit(answer);
        return answer;
    }
}
