#include "time/w_method.hpp"

#include <petscts.h>

#include "parallel/petsc.hpp"

namespace graze {
namespace {

bool is_registered = false;  // PetscFinalize forgets it

}  // namespace

/// A numerical solution of the 21 conditions of order 4, and the 8 of order 3 for the embedded
/// weights. Its freedom went into small errors of order 5, and into stability for a true Jacobian
/// of up to 1.45 times J on the negative axis. With the true one it damps infinite rates to 0.
const WTableau& fourth_order_tableau() {
  constexpr double diagonal = 0.20146354237226805;
  static constexpr WTableau tableau{
      {{{},
        {0.399512257006703},
        {0.2661532948114062, 0.23905777737473194},
        {0.348435247751489, 0.02938004773834193, 0.4303991753137961},
        {0.250056854974707, -0.05208074856586409, 0.21425652891388186, 0.26355568941959306},
        {0.01979612047672102, 0.15819110926899685, 0.07355642016345351, -0.2798003555775594,
         0.27538583467195477},
        {0.004551746568605259, 0.10077536612259048, 0.05036418903432807, 0.11983185245748613,
         0.040627019369498286, 0.5649483966971213}}},
      {{{diagonal},
        {-0.4369550632119951, diagonal},
        {-0.15191025199007302, -0.15916576385296993, diagonal},
        {-0.13677186997768667, -0.054733766573093166, -0.057594103628024536, diagonal},
        {-0.10856534293418839, 0.07317052879575377, 0.20275546920190146, -0.4416874423092882,
         diagonal},
        {0.08423233605682129, -0.05074641305347778, -0.14773280670479158, 0.2894200547511852,
         -0.31940439239979, diagonal},
        {0.11062568259833064, 0.009992805067694087, 0.008471807273801391, -0.0913574343696431,
         0.005496604728284416, -0.1864129433796589, diagonal}}},
      {0.10998866051824663, 0.13375478993312423, 0.22540065017295463, -0.24908797313057063,
       0.17599961210067952, 0.18465871937018305, 0.4192855410353825},
      {0.19672041447525548, -0.0033551009526347447, 0.44286479394204403, -0.14534164613767492,
       0.2170019746767788, 0.014128901727981773, 0.2779806622682496}};
  return tableau;
}

const char* fourth_order_w_method() {
  constexpr const char* name = "graze4";
  if (is_registered) return name;
  const auto& [alpha, gamma, weights, embedded] = fourth_order_tableau();
  check(TSRosWInitializePackage());
  check(TSRosWRegister(name, 4, WTableau::stages, alpha[0].data(), gamma[0].data(), weights.data(),
                       embedded.data(), 0, nullptr));
  check(PetscRegisterFinalize([] {
    is_registered = false;
    return static_cast<PetscErrorCode>(0);
  }));
  is_registered = true;
  return name;
}

}  // namespace graze
