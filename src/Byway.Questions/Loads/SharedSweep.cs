using Byway.Formats;
using Byway.Loads;

namespace Byway.Questions;

/// <summary>The failures that a request tries one by one, and how several machines share them out.</summary>
/// <remarks>A part says which question it is for, so that none is added to the wrong answer, or twice.</remarks>
internal sealed class SharedSweep
{
    /// <summary>One machine's share of the failures: its position from 0, and the number of shares.</summary>
    public static readonly Parameter<int[]> Share = new(
        "share",
        Syntax.Other<int[]>("a position and a count") with
        {
            Accepts = share => share is [>= 0 and int index, int count] && index < count,
        },
        "Solve only this share of the failures, and give nothing but the field part."
    )
    {
        IsOnCommandLine = false,
    };

    private readonly Request _request;
    private readonly Lazy<uint> _question;

    /// <param name="trip">The request.</param>
    /// <param name="closures">Its closures and clock.</param>
    /// <param name="demands">Its demand.</param>
    /// <param name="figures">Whatever else decides the answer.</param>
    public SharedSweep(Trip trip, QueryOptions closures, IReadOnlyList<Demand> demands, IEnumerable<double> figures)
    {
        var request = _request = trip.Request;
        int[] share = request.Get(Share) ?? [0, 1];
        Options = new LoadOptions(closures)
        {
            Failures = request.Get(LoadsQuestion.Failures),
            Failing = request.Get(Trips.Failing),
            TwoWay = request.Get(CriticalQuestion.TwoWay),
            RiskGroups = trip.Groups?.Edges,
            SafeEdges = trip.Options.SafeEdges,
            Candidates = request.Has(CriticalQuestion.Candidates) ? request.Get(CriticalQuestion.Candidates) : null,
            Share = new SweepShare(share[0], share[1], request.Has(MachinePart.Parts) ? Gather : null),
        };
        _question = new(() =>
            MachinePart.Fingerprint(trip.Graph, Options.ToRanking(demands), [Options.Failures, .. figures])
        );
    }

    public LoadOptions Options { get; }

    /// <summary>If so, the answer is <see cref="PartOf"/>.</summary>
    public bool IsShare => _request.Has(Share);

    public Answer PartOf(LinkLoads loads)
    {
        var (figures, costs, worst) = loads.Sweep;
        int[] solved = [.. Enumerable.Range(0, figures.Length).Where(set => figures[set].IsSolved)];
        var packet = new PacketWriter(MachinePart.Title);
        packet.Put(_question.Value);
        packet.PutAll<int>(solved);
        packet.PutAll<FailureFigures>(Array.ConvertAll(solved, set => figures[set]));
        packet.PutAll<FailureCost>(costs.Length == 0 ? [] : Array.ConvertAll(solved, set => costs[set]));
        packet.PutAll<WorstLoad>(worst);
        return new Answer(_request).Offer("part", Holds.Bytes, packet.Finish());
    }

    private void Gather(SweepResult result)
    {
        ReadOnlySpan<byte> parts = _request.Get(MachinePart.Parts);
        while (!parts.IsEmpty)
        {
            var packet = MachinePart.Open(parts, _question.Value);
            var solved = packet.GetAll<int>();
            var figures = packet.GetAll<FailureFigures>();
            var costs = packet.GetAll<FailureCost>();
            var worst = packet.GetAll<WorstLoad>();
            parts = packet.Finish();
            packet.Require(figures.Length == solved.Length && worst.Length == result.Worst.Length);
            packet.Require(costs.Length == (result.Costs.Length == 0 ? 0 : solved.Length));
            packet.Require(!solved.AsSpan().ContainsAnyExceptInRange(0, result.Figures.Length - 1));
            foreach (var (i, set) in solved.Index())
            {
                if (result.Figures[set].IsSolved)
                    throw new Refusal("Two parts hold the same failure.");
                result.Figures[set] = figures[i];
                if (costs.Length > 0)
                    result.Costs[set] = costs[i];
            }
            result.MergeWorst(worst);
        }
    }
}
