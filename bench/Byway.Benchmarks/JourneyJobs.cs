using System.Diagnostics;
using System.Text.Json.Nodes;
using Byway.Formats;
using Byway.Journeys;
using Byway.Questions;

namespace Byway.Benchmarks;

/// <summary>Journeys on a feed that stays loaded, each asked through a request, as a service does.</summary>
public static class JourneyJobs
{
    private const int Trips = 200;
    private const int Tables = 41;

    /// <summary>The arguments are a feed and a date.</summary>
    [Job("journeys")]
    public static void Ask(string[] args)
    {
        var feed = Feed.Load(args[0]);
        var random = new Random(1);
        string Station() => feed.Stops[feed.Stations[random.Next(feed.Stations.Length)]].Id;
        Request ToSomewhere() =>
            new Request(JourneyQuestion.Question, feed)
                .With(JourneyQuestion.Date, args[1])
                .With(JourneyQuestion.At, new TimeOnly(6, 0).AddMinutes(random.Next(16 * 60)))
                .With(JourneyQuestion.Destination, Station());

        var timetable = new Travel(ToSomewhere()).Day.Timetable;
        int connections = timetable.FirstFrom(Timetable.Day) - timetable.FirstFrom(0);
        var trips = Timed(Trips, () => ToSomewhere().With(JourneyQuestion.Origin, Station()), out var line);
        Print("journey", Compared(line, [.. trips.Where(answer => answer.Outcome != Outcome.Unreachable)]));
        Timed(Tables, ToSomewhere, out line);
        line["connections"] = connections;
        Print("table", line);
    }

    private static void Print(string job, JsonObject line)
    {
        line["job"] = job;
        Console.WriteLine(line.ToJsonString());
    }

    /// <summary>Other requests of the kind come first, for a second, so that the code is compiled in full.</summary>
    private static Answer[] Timed(int count, Func<Request> draw, out JsonObject line)
    {
        Request[] requests = [.. Enumerable.Range(0, 2 * count).Select(_ => draw())];
        var clock = Stopwatch.StartNew();
        for (int i = 0; clock.ElapsedMilliseconds < 1000; i++)
            requests[count + (i % count)].Ask();

        var times = new List<double>();
        var answers = Array.ConvertAll(requests[..count], request =>
        {
            clock.Restart();
            var answer = request.Ask();
            times.Add(clock.Elapsed.TotalMilliseconds);
            return answer;
        });
        times.Sort();
        line = new()
        {
            ["ms"] = times[count / 2],
            ["mean_ms"] = times.Average(),
            ["slowest_ms"] = times[^1],
        };
        return answers;
    }

    /// <summary>
    /// For each trip whose safest journey is not its fastest: the seconds that it costs, and saves at worst.
    /// </summary>
    private static JsonObject Compared(JsonObject line, Answer[] answers)
    {
        static double Gap(Answer answer, string name) =>
            answer.Number(name)!.Value.ToDouble() - answer["shortest"].Part(0).Number(name)!.Value.ToDouble();

        var differing = Array.FindAll(answers, answer => Gap(answer, "length") > 0);
        line["trips"] = answers.Length;
        line["costs"] = new JsonArray([.. differing.Select(answer => (JsonNode)Gap(answer, "length"))]);
        line["savings"] = new JsonArray([
            .. differing.Select(answer => (JsonNode)Math.Min(-Gap(answer, "worst_case"), Timetable.Day)),
        ]);
        return line;
    }
}
