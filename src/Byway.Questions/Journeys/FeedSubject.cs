using Byway.Formats;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>A timetable as what a question is asked of. Its stops are the nodes of answers.</summary>
internal sealed class FeedSubject(Feed feed) : Subject
{
    public static readonly SubjectKind Kind = new(
        "FEED",
        "A GTFS feed: its zip archive or folder, or - for a zip archive on standard input.",
        [],
        (request, path, content) => new FeedSubject(Feed.Load(path, content, request.Cancellation))
    );

    public Feed Feed => feed;

    public override string Name => feed.Name;

    public override string? Unit => "s";

    public override IReadOnlyList<Message> Notes => feed.Remarks;

    public override string IdOf(Holds kind, int index) => feed.Stops[index].Id;

    /// <exception cref="Refusal">The question is about networks.</exception>
    public void CheckFit(Question question)
    {
        if (question.Subject != Kind && question != InfoQuestion.Question)
        {
            throw new Refusal(
                $"{question} needs a network, and {feed.Name} is a timetable. Ask journey or info of it."
            );
        }
    }

    public override Subject PreparedFor(Request request)
    {
        CheckFit(request.Question);
        return this;
    }

    public override void Credit(Answer answer)
    {
        if (feed.Agencies.Count > 0)
            answer.Credits.Add(() => $"Timetable: {Prose.Some(feed.Agencies, feed.Agencies.Count)}");
    }
}
