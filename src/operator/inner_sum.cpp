#include "operator/inner_sum.hpp"

#include <map>

namespace graze {

InnerSum::InnerSum(const Discretisation& discretisation, const Targets& targets,
                   const FieldKind& kind, FarField far_field)
    : scene_(discretisation.scene()), kind_(kind) {
  std::map<int, std::vector<int>> groups_inside;
  for (int group = 0; group < count_of(targets.groups()); ++group) {
    for (int body = targets.groups()[group].enclosure; body != no_curve;
         body = scene_.parent(body)) {
      groups_inside[body].push_back(group);
    }
  }

  const Partition& partition = discretisation.partition();
  std::vector<RemoteRange> wanted;
  int record = 0;
  for (auto& [body, groups] : groups_inside) {
    const Discretisation::Piece* piece = discretisation.piece_of(body);
    Curve curve = piece != nullptr ? piece->equation.curve() : discretisation.make_curve(body);
    wanted.push_back(piece != nullptr ? RemoteRange{partition.rank(), piece->record, curve.size()}
                                      : discretisation.remote_records(body));
    CurveSum sum(curve, Side::interior, curve.z, targets, std::move(groups),
                 kind.residue_channels(), far_field);
    enclosures_.push_back({body, record, std::move(curve.z), std::move(sum)});
    record += wanted.back().count;
  }
  exchange_ = Exchange(partition.comm(), discretisation.record_count(), wanted,
                       2 * kind.residue_channels());
  copies_.resize(std::ptrdiff_t{record} * kind.residue_channels());
}

void InnerSum::add_to(const Sources& sources, Channels field) {
  exchange_.fetch(sources.inner_records.data(), copies_.data());
  for (Enclosure& enclosure : enclosures_) {
    enclosure.sum.add_field(kind_, scene_.contour(enclosure.curve), Side::interior,
                            &copies_[std::ptrdiff_t{enclosure.record} * kind_.residue_channels()],
                            0, field);
  }
}

}  // namespace graze
