#include "server/record/player.hpp"

#include "shared/wire/counts.hpp"

namespace footfall::record {

Result<> Player::go_to(uint64_t tick) {
    Result<> reached = advance(tick);
    if (!reached) block_.reset();
    return reached;
}

Result<> Player::advance(uint64_t tick) {
    if (!block_ || tick < frame_.tick || tick > block_->head.last_tick() + 1) {
        const Record block = TRY(recording_->block_for(tick));
        TRY(enter(block));
        TRY(take(moments_.moments(0)));
    }
    const pb::Moment* next = TRY(peek());
    for (; next != nullptr && next->snapshot().tick() <= tick; next = TRY(peek())) TRY(take(*next));
    in_gap_ = next != nullptr && frame_.tick < tick;
    if (!in_gap_) return {};
    wire::Decoder ahead = decoder_;
    between_ = tracks::interpolate(frame_, TRY(decode(*next, ahead)), recording_->time_of(tick));
    between_.tick = tick;
    return {};
}

Result<> Player::enter(const Record& block) {
    TRY(recording_->read(block.offset(), pb::RecordHead::block, moments_));
    const auto tick_of = [](const pb::Moment& moment) { return moment.snapshot().tick(); };
    const auto& moments = moments_.moments();
    if (moments.empty() || !std::ranges::is_sorted(moments, {}, tick_of) ||
        tick_of(*moments.begin()) != block.head.first_tick() || tick_of(*moments.rbegin()) != block.head.last_tick()) {
        return damaged(recording_->file(), block.offset());
    }
    block_ = block;
    next_moment_ = 0;
    return {};
}

Result<const pb::Moment*> Player::peek() {
    if (next_moment_ == moments_.moments_size()) {
        const std::optional<Record> block = TRY(recording_->block_after(*block_));
        if (!block) return nullptr;
        if (block->head.first_tick() < frame_.tick) return damaged(recording_->file(), block->offset());
        TRY(enter(*block));
    }
    return &moments_.moments(next_moment_);
}

Result<tracks::Frame> Player::decode(const pb::Moment& moment, wire::Decoder& decoder) const {
    Result<std::vector<tracks::Person>> people = decoder.read(moment.snapshot().crowd());
    if (!people) return damaged(recording_->file(), block_->offset());
    const uint64_t tick = moment.snapshot().tick();
    return tracks::Frame{tick, recording_->time_of(tick), std::move(*people)};
}

Result<> Player::take(const pb::Moment& moment) {
    if (const uint64_t offset = block_->head.groups_offset(); next_moment_++ == 0 && groups_offset_ != offset) {
        pb::Groups groups;
        TRY(recording_->read(offset, pb::RecordHead::groups, groups));
        groups_ = std::move(groups);
        groups_offset_ = offset;
        ++groups_revision_;
    }
    if (moment.has_groups()) {
        groups_ = moment.groups();
        groups_offset_.reset();
        ++groups_revision_;
    }
    frame_ = TRY(decode(moment, decoder_));
    in_gap_ = false;
    counts_ = wire::read_counts(moment.snapshot().counts());
    return {};
}

}  // namespace footfall::record
