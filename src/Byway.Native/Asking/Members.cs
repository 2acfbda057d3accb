using System.Text;
using Byway.Questions;
using Byway.Robust.LookAhead;

namespace Byway.Native;

/// <summary>
/// The parameter that each member of byway_query stands for. The list is closed: new ones go by name.
/// </summary>
/// <param name="asked">The question.</param>
/// <param name="request">Gets the values.</param>
/// <param name="query">A copy of the caller's.</param>
/// <param name="named">The parameters that its arguments have set.</param>
internal sealed unsafe class Members(Asked asked, Request request, QueryStruct query, HashSet<Parameter> named)
{
    /// <exception cref="CallException">A member is set that the question does not take.</exception>
    public void Pass()
    {
        PassTrip();
        PassFailures();
        PassHorizon();
        PassMethod();
        PassRecovery();
        PassRanking();
        PassDemand();
    }

    private static double[] Number(double value, string member) =>
        value > double.NegativeInfinity
            ? [value]
            : throw new CallException(Status.Argument, $"{member} is NaN or negative infinity.");

    private void PassTrip()
    {
        // If the member worked for every node but the first, a program would fail only now and then.
        if (asked.ZeroIsUnset && query.Source != 0)
            throw new CallException(Status.Argument, "byway_ask takes source as an argument, and not as a member.");
        Count("source", query.Source, Trips.Source);
        Count("threads", query.Threads, Common.Threads);
        Amount("time_limit", query.TimeLimit, Common.TimeLimit);
        Amount("limit", query.Limit, RouteQuestion.Deadline, RouteQuestion.MaxLength, CriticalQuestion.Limit);
        List("targets", query.Targets, Trips.Targets, ApspQuestion.Targets, CriticalQuestion.Destinations);
        List("sources", query.Sources, ApspQuestion.Sources);
        List("closed_edges", query.ClosedEdges, Trips.ClosedEdges);
        List("closed_nodes", query.ClosedNodes, Trips.ClosedNodes);
        List("along", query.Along, RouteQuestion.Along, Replacing.Along, RecoverQuestion.Along);
        if (Wanted("oracle", query.Oracle is not null, PathQuestion.Oracle) is not null)
            request.With(PathQuestion.Oracle, new CallersOracle(query.Oracle, query.OracleContext).Judge);
    }

    private void PassFailures()
    {
        List("safe_edges", query.SafeEdges, Trips.SafeEdges);
        Flag("allow_stranding", query.AllowStranding, Trips.AllowStranding);
        Choice("failing", query.Failing, Trips.Failing);
        Choice("notice", query.Notice, Robustness.Notice);
        Count("failures", query.Failures, Robustness.Failures, Replacing.Failures, LoadsQuestion.Failures);
        Choice("timing", query.Timing, Robustness.Timing);
        Flag("greedy", query.Greedy, RouteQuestion.Greedy);
        List("probabilities", query.Probabilities, RouteQuestion.Probabilities);
        if (Wanted("scope", query.Scope != 0, VitalQuestion.OnPath) is not null)
        {
            bool isOnRoute = Caller.Choice<VitalScope>(query.Scope, "scope") == VitalScope.Route;
            request.With(isOnRoute ? VitalQuestion.OnPath : VitalQuestion.DetourCritical, true);
        }

        if (asked.Question != FollowUps.Simulate)
        {
            List("failed", query.Failed, FollowUps.Failed);
            List("after_steps", query.AfterSteps);
        }
        else if (!named.Contains(Robustness.Simulate))
        {
            request.With(Robustness.Simulate, Failures());
        }
    }

    private EdgeFailure[] Failures()
    {
        int[] failed = query.Failed.Copy("failed");
        int[] steps = query.AfterSteps.Copy("after_steps");
        if (steps.Length > 0 && steps.Length != failed.Length)
        {
            throw new CallException(
                Status.Argument,
                $"after_steps has {steps.Length} entries for {failed.Length} failed edges."
            );
        }

        return [.. failed.Select((edge, i) => new EdgeFailure(edge, steps.ElementAtOrDefault(i)))];
    }

    private void PassHorizon()
    {
        Parameter[] horizons = [Robustness.Hops, Robustness.Radius, Robustness.Sight];
        var horizon = horizons[(int)Caller.Choice<HorizonKind>(query.Horizon, "horizon")];
        _ = Wanted("horizon", query.Horizon != 0, horizon);
        if (query.Reach != 0 || !named.Overlaps(horizons))
            Amount("reach", query.Reach, horizon);
    }

    private void PassMethod()
    {
        Text("method", query.Method, Robustness.Method, Replacing.Method, RecoverQuestion.Method, ApspQuestion.Method);
        Text("device", query.Device, Common.Device);
    }

    private void PassRecovery()
    {
        // Without any argument, nothing else can give the second stage.
        bool needsSecond = named.Count == 0 && asked.Takes(RecoverQuestion.Second);
        if (Wanted("second", query.Second != 0 || needsSecond, RecoverQuestion.Second) is not null)
            request.With(RecoverQuestion.Second, Handles.Get<GraphHandle>(query.Second).Graph);
        Choice("neighbourhood", query.Neighbourhood, RecoverQuestion.Neighbourhood);

        var changes = Wanted("changes", query.Changes != 0, RecoverQuestion.Changes);
        if ((Wanted("more_changes", query.MoreChanges != 0, RecoverQuestion.Changes) ?? changes) is null)
            return;
        int most = int.CreateSaturating((long)query.Changes + query.MoreChanges);
        request.With(RecoverQuestion.Changes, new ChangeRange(query.Changes, most, IsRange: query.MoreChanges != 0));
    }

    private void PassRanking()
    {
        Flag("two_way", query.TwoWay, CriticalQuestion.TwoWay);
        List("groups", query.Groups, CriticalQuestion.GroupNumbers);
        List("candidates", query.Candidates, CriticalQuestion.Candidates);
        List("parts", query.Parts, MachinePart.Parts);
        if (Wanted("group_names", query.GroupNames.Count != 0, Trips.Groups) is null)
            return;
        if (Encoding.UTF8.GetString(query.GroupNames.Span("group_names")).Split('\0') is not [.. var cells, ""])
        {
            throw new CallException(
                Status.Argument,
                "group_names must hold a text for each edge, each ended by a zero byte."
            );
        }

        request.With(Trips.Groups, cells);
    }

    /// <summary>
    /// The file's places divide no road here, since the caller goes by the indices of the graph it gave.
    /// </summary>
    private void PassDemand()
    {
        // BYWAY_INFO reads the lists from a file, and takes none.
        Question[] takers = [CriticalQuestion.Question, LoadsQuestion.Question, BackupQuestion.Question];
        Parameter[] listed = takers.Contains(asked.Question) ? [Demands.Demand] : [];
        _ = Wanted("demand_from", query.DemandFrom.Count != 0, listed);
        _ = Wanted("demand_to", query.DemandTo.Count != 0, listed);
        _ = Wanted("demand", query.Demand.Count != 0, listed);
        _ = Wanted("demand_file", query.DemandFile is not null, Demands.Demand);
        _ = Wanted("demand_columns", query.DemandColumns.Count != 0, Demands.Demand);

        var demands = ListedDemands();
        if (Caller.Demands(query.DemandFile, query.DemandColumns, request.Cancellation) is { } file)
        {
            if (demands.Length > 0)
                throw new CallException(Status.Argument, $"{asked.Title} takes demand or demand_file, not both.");
            request.With(Demands.Demand, ((HandleSubject)request.Subject!).Handle.File.Resolve(file));
        }
        else if (demands.Length > 0)
        {
            request.With(Demands.Demand, demands);
        }
    }

    private Demand[] ListedDemands()
    {
        int[] from = query.DemandFrom.Copy("demand_from");
        int[] to = query.DemandTo.Copy("demand_to");
        var amounts = ArrayGraph.Lengths(query.Demand.Span("demand"), "demand");
        if (from.Length != amounts.Count || to.Length != amounts.Count)
        {
            throw new CallException(
                Status.Argument,
                $"demand_from, demand_to and demand have {from.Length}, {to.Length} and {amounts.Count} entries."
            );
        }
        return [.. from.Select((origin, i) => new Demand(origin, to[i], amounts[i]))];
    }

    /// <summary>Which of its meanings a member has in this question; null if it says nothing.</summary>
    private Parameter? Wanted(string member, bool isSet, params ReadOnlySpan<Parameter> meanings)
    {
        foreach (var parameter in meanings)
        {
            if (!asked.Takes(parameter))
                continue;
            if (!named.Contains(parameter))
                return isSet || asked.Needs(parameter) ? parameter : null;
            return isSet
                ? throw new CallException(Status.Argument, $"{member} is given both as a member and by name.")
                : null;
        }
        return isSet ? throw new CallException(Status.Argument, $"{asked.Title} does not take {member}.") : null;
    }

    private void Count(string member, int value, params ReadOnlySpan<Parameter> meanings)
    {
        if (Wanted(member, value != 0, meanings) is { } parameter)
            request.Set(parameter, parameter.FromArray(new[] { value }));
    }

    private void Amount(string member, double value, params ReadOnlySpan<Parameter> meanings)
    {
        if (Wanted(member, value != 0, meanings) is { } parameter)
            request.Set(parameter, parameter.FromArray(Number(value, member)));
    }

    private void List<T>(string member, Items<T> items, params ReadOnlySpan<Parameter> meanings)
        where T : unmanaged
    {
        if (Wanted(member, items.Count != 0, meanings) is { } parameter)
            request.Set(parameter, parameter.FromArray(items.Copy(member)));
    }

    private void Text(string member, byte* text, params ReadOnlySpan<Parameter> meanings)
    {
        if (Wanted(member, text is not null, meanings) is { } parameter)
            request.With(parameter, Caller.Text(text, member));
    }

    private void Flag(string member, long value, Parameter<bool> meaning)
    {
        if (Wanted(member, value != 0, meaning) is not null)
            request.With(meaning, Caller.Flag(value, member));
    }

    private void Choice<T>(string member, long value, Parameter<T> meaning)
        where T : struct, Enum
    {
        if (Wanted(member, value != 0, meaning) is not null)
            request.With(meaning, Caller.Choice<T>(int.CreateSaturating(value), member));
    }
}
