using Byway.Formats;

namespace Byway.Native;

/// <summary>A byway_query, checked and copied member by member. It lasts for one call.</summary>
internal sealed unsafe class Query
{
    private readonly CancellationToken _token;
    private readonly int _threads;
    private readonly QueryStruct _given;

    public Query(QueryStruct* given)
    {
        _given = Caller.Struct(given, "byway_query", QueryStruct.FirstSize);
        _threads = ArrayGraph.Count(_given.Threads, int.MaxValue, "threads");
        Cancellation = _token = Handles.OptionalToken(_given.Token);
        if (!(_given.TimeLimit >= 0))
            throw new CallException(Status.Argument, "time_limit must be 0 or more.");
        TimeLimit = _given.TimeLimit is 0 or > int.MaxValue ? null : TimeSpan.FromSeconds(_given.TimeLimit);
    }

    /// <summary>Includes the time limit, for a question that does not watch the clock itself.</summary>
    public CancellationToken Cancellation { get; private set; }

    public TimeSpan? TimeLimit { get; }

    public ref readonly QueryStruct Given => ref _given;

    public int Source => _given.Source;

    public int[] Targets => _given.Targets.Copy("targets");

    public int[]? Along => _given.Along.CopyOrNull("along");

    public Length Limit => Number(_given.Limit, "limit");

    public FailureKind Failing => Caller.Choice<FailureKind>(_given.Failing, "failing");

    public ClosureNotice Notice => Caller.Choice<ClosureNotice>(int.CreateSaturating(_given.Notice), "notice");

    /// <summary>Read when first needed, and once, since it may be a pipe.</summary>
    public DemandFile? DemandFile => field ??= Caller.Demands(_given.DemandFile, _given.DemandColumns, Cancellation);

    public ComputeDevice Device => Gpu.Devices.Find(Caller.OptionalText(_given.Device, "device") ?? "cpu");

    public FailureOptions Options => new()
    {
        ClosedEdges = _given.ClosedEdges.Copy("closed_edges"),
        ClosedNodes = _given.ClosedNodes.Copy("closed_nodes"),
        SafeEdges = _given.SafeEdges.Copy("safe_edges"),
        AllowStranding = Caller.Flag(_given.AllowStranding, "allow_stranding"),
        Threads = _threads,
        Cancellation = Cancellation,
    };

    /// <summary>For a search that stops by itself, with bounds.</summary>
    public PlanOptions PlanOptions => new(Options) { TimeLimit = TimeLimit };

    public static Length Number(double value, string name) =>
        value > double.NegativeInfinity ? value : throw new CallException(Status.Argument, $"{name} is NaN or negative infinity.");

    /// <summary>The enum's value at the position of the method's name.</summary>
    public T Method<T>(string[] names) where T : struct, Enum
    {
        string name = Caller.OptionalText(_given.Method, "method") ?? names[0];
        return Array.IndexOf(names, name) is >= 0 and int position
            ? Caller.Choice<T>(position, "method")
            : throw new CallException(Status.Argument, $"No method \"{name}\" for this question. The choices are {string.Join(", ", names)}.");
    }

    /// <summary>Refuses the members that the question does not take, and has it answered within the time limit.</summary>
    /// <param name="question">Its name in byway.h.</param>
    /// <param name="takes">The members that it reads.</param>
    /// <param name="answer">The work.</param>
    public Result Answer(string question, Members takes, Func<Result> answer)
    {
        if ((MemberNames.SetIn(_given) & ~takes) is not 0 and var extra)
            throw new CallException(Status.Argument, $"{question} does not take {MemberNames.Of(extra)}.");
        _token.ThrowIfCancellationRequested();
        if (TimeLimit is null || takes.HasFlag(Members.OwnClock))
            return answer();
        var deadline = new Deadline(new Alarm(_token));
        Cancellation = deadline.Alarm.Token;
        deadline.Alarm.Start(TimeLimit);
        try
        {
            var result = answer();
            deadline.Alarm.Stop();
            // An alarm that rang at the last moment would stop whatever is read later.
            Cancellation.ThrowIfCancellationRequested();
            result.Deadline = deadline;
            return result;
        }
        catch (OperationCanceledException) when (!_token.IsCancellationRequested)
        {
            return new Result(Outcome.TimeLimit);
        }
        finally
        {
            deadline.Alarm.Stop();
        }
    }
}
